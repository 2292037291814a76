using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Parametric;

namespace SimOracle.Estimators.Batched;

/// <summary>Batch means with the size that minimises the mean squared error of σ̂².</summary>
/// <remarks>m = (κ·n·γ²/σ⁴)^⅓, with κ = 1, or 3/2 for overlapping batches, and γ/σ² from a pilot autoregression.
/// It is kept between 1 and n/2. That size accepts some bias, so intervals are somewhat narrow.</remarks>
/// <param name="Overlapping">Whether the batches overlap.</param>
public sealed record LeastMseBatchMeans(bool Overlapping = false) : ITavcEstimator
{
    /// <summary>The batch size chosen for this run.</summary>
    public int Size(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, YuleWalker.LeastLength);
        if (data.IsConstant)
            return 1;
        var pilot = new YuleWalker(data.Values);
        var time = pilot.CorrelationTime(pilot.BestByAic());
        var size = Math.Cbrt((Overlapping ? 1.5 : 1) * series.Length * time * time);
        return (int)Math.Clamp(Math.Round(size), 1, series.Length / 2);
    }

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series) => BatchMeans.OfSize(series, Size(series), Overlapping);
}
