using SimOracle.Estimators.Batched;

namespace SimOracle.Estimators.Comparison;

/// <summary>Welch's interval for a difference of means, for systems simulated independently.</summary>
/// <remarks>With vᵢ = sᵢ²/nᵢ, the variance is v₁ + v₂, on (v₁+v₂)²/(v₁²/(n₁−1) + v₂²/(n₂−1)) degrees of freedom.
/// Under common random numbers it is too wide.</remarks>
public sealed record WelchT : IDifferenceEstimator
{
    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        TavcEstimate a = Iid.Shared.Estimate(first), b = Iid.Shared.Estimate(second);
        var variance = a.Tavc / a.Extent + b.Tavc / b.Extent;
        var share = variance == 0 ? 0.5 : a.Tavc / a.Extent / variance;
        var df = 1 / (share * share / a.DegreesOfFreedom + (1 - share) * (1 - share) / b.DegreesOfFreedom);
        return new(a.Mean - b.Mean, variance * a.Extent, df, a.Extent);
    }
}
