using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Quantiles;

namespace SimOracle.Estimators.Regenerative;

/// <summary>An interval from the ratios of a few equal groups of cycles, which are independent.</summary>
/// <remarks>Either the t interval for their mean, or the sign test's interval for their median. Each group's ratio
/// keeps its own bias. Cycles that fill no group are left out.</remarks>
/// <param name="Groups">The number of groups.</param>
/// <param name="SignTest">Whether the interval is the sign test's.</param>
public sealed record GroupedCycles(int Groups = 10, bool SignTest = false) : ICycleEstimator
{
    /// <summary>The number of groups.</summary>
    public int Groups { get; } = Guard.AtLeast(2, Groups);

    /// <summary>Another interval than the one that <see cref="SignTest"/> chooses.</summary>
    public GroupInterval? Kind { get; init; }

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var totals = new CycleTotals(cycles, Groups);
        using var ratios = new Pooled(Groups);
        var size = totals.Count / Groups;
        for (var i = 0; i < Groups; i++)
            ratios.Span[i] = totals.Offset(i * size, size);
        return (Kind ?? (SignTest ? GroupInterval.Sign : GroupInterval.T)).Of(ratios.Span, level).Plus(totals.Ratio);
    }
}
