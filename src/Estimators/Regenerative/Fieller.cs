using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Regenerative;

/// <summary>Fieller's interval: every θ with n(Ȳ − θT̄)² ≤ z²(s₁₁ − 2θs₁₂ + θ²s₂₂).</summary>
/// <remarks>The set is unbounded when the mean cycle length is itself too uncertain; that is refused.</remarks>
public sealed record Fieller : ICycleEstimator
{
    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var totals = new CycleTotals(cycles, leastCount: 2);
        var k = Math.Pow(CriticalValue.Normal(level) / totals.MeanLength, 2) / totals.Count;
        // With θ = r + d, the condition is a·d² + 2b·d − c ≤ 0.
        double a = 1 - k * Moments.Variance(totals.Lengths), b = k * totals.Covariance, c = k * totals.Variance;
        if (a <= 0)
            throw Refuse.Because($"Fieller's interval is unbounded on these {totals.Count} cycles.", "Collect more.");
        var root = Math.Sqrt(b * b + a * c);
        return new Interval(0, (-b - root) / a, (-b + root) / a).Plus(totals.Ratio);
    }
}
