using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Heidelberger and Welch's test for initial bias, in either direction.</summary>
/// <remarks>With Sₖ = k(Ȳₙ − Ȳₖ) and σ̂² from the second half, ΣSₖ²/(n²σ̂²) has the Cramér–von Mises law.</remarks>
public sealed record CramerVonMisesTest : IBiasTest
{
    /// <summary>Where σ̂² comes from. The law takes it as known, so five batches give too few degrees of freedom.
    /// </summary>
    public TestVariance Variance { get; init => field = Guard.Defined(value); }

    /// <inheritdoc/>
    public double PValue(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LateVariance.LeastLength);
        return BridgeLaws.CramerVonMisesTail(
            LateVariance.CramerVonMises(data.Values, LateVariance.Of(data.Values, Variance).Tavc));
    }
}
