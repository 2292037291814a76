using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Regenerative;

/// <summary>How the bias of order 1/n in a ratio of means is treated.</summary>
public enum RatioCorrection
{
    /// <summary>It is left: the classical r = Ȳ/T̄.</summary>
    None,

    /// <summary>Beale's r(1 + s₁₂/(nȲT̄))/(1 + s₂₂/(nT̄²)).</summary>
    Beale,

    /// <summary>Tin's r(1 + (s₁₂/(ȲT̄) − s₂₂/T̄²)/n).</summary>
    Tin,
}

/// <summary>The regenerative method: the ratio of the cycles' mean sum Ȳ to their mean length T̄.</summary>
/// <remarks>The interval is the estimate ± z·s/(T̄√n), with s² the variance of Y − rT. It covers too seldom when
/// cycles are few or their lengths are skewed.</remarks>
/// <param name="Correction">How the ratio's bias is treated.</param>
public sealed record RegenerativeRatio(RatioCorrection Correction = RatioCorrection.None) : ICycleEstimator
{
    /// <summary>How the ratio's bias is treated.</summary>
    public RatioCorrection Correction { get; } = Guard.Defined(Correction);

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var totals = new CycleTotals(cycles, leastCount: 2);
        var scale = totals.Count * totals.MeanLength * totals.MeanLength;
        var correction = Correction switch
        {
            RatioCorrection.Beale => totals.Covariance / (scale + Moments.Variance(totals.Lengths)),
            RatioCorrection.Tin => totals.Covariance / scale,
            _ => 0,
        };
        return Interval.Around(
            totals.Ratio + correction, CriticalValue.Normal(level) * Math.Sqrt(totals.Variance / scale));
    }
}
