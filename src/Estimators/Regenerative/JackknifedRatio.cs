using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Regenerative;

/// <summary>The t interval for the pseudovalues n·r − (n−1)·r₋ᵢ, where r₋ᵢ is the ratio without cycle i.</summary>
public sealed record JackknifedRatio : ICycleEstimator
{
    /// <summary>If given, each of so many groups of adjacent cycles is left out in turn, and not each cycle. Their
    /// sizes differ by at most one cycle.</summary>
    public int? Groups { get; init => field = value is { } groups ? Guard.AtLeast(2, groups, nameof(Groups)) : null; }

    /// <summary>Whether ln r is jackknifed, and its interval carried back. The ratios must be positive.</summary>
    public bool OnLogarithms { get; init; }

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var totals = new CycleTotals(cycles, leastCount: Groups ?? 2);
        var n = Groups ?? totals.Count;
        using var changes = new Pooled(n);
        for (var i = 0; i < n; i++)
        {
            var group = Groups is null
                ? i..(i + 1)
                : (int)((long)i * totals.Count / n)..(int)((i + 1L) * totals.Count / n);
            changes.Span[i] = -Sums.About(totals.Residuals[group], 0)
                / (totals.Count * totals.MeanLength - Sums.About(totals.Lengths[group], 0));
        }

        return Jackknife.Interval(totals.Ratio, changes.Span, OnLogarithms, level);
    }
}
