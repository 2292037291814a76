using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Regenerative;

/// <summary>The t interval for the pseudovalues n·r − (n−1)·r₋ᵢ, where r₋ᵢ is the ratio without cycle i.</summary>
public sealed record JackknifedRatio : ICycleEstimator
{
    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var totals = new CycleTotals(cycles, leastCount: 2);
        var n = totals.Count;
        using var pseudovalues = new Pooled(n);
        for (var i = 0; i < n; i++)
            pseudovalues.Span[i] = (n - 1) * totals.Residuals[i] / (n * totals.MeanLength - totals.Lengths[i]);
        return Iid.Interval(pseudovalues.Span, level).Plus(totals.Ratio);
    }
}
