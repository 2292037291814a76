using SimOracle.Estimators.Batched;

namespace SimOracle.Estimators.StandardizedSeries;

/// <summary>The area estimator pooled with batch means, of which it is asymptotically independent.</summary>
/// <remarks>σ̂² = (b·area + (b−1)·batch means)/(2b−1), on 2b−1 degrees of freedom.</remarks>
/// <param name="Batching">How the run is cut.</param>
public sealed record AreaWithBatchMeans(Batching Batching) : ITavcEstimator
{
    private readonly Area area = new(Batching);

    /// <summary>How the run is cut.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 2, leastSize: 2);

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var (b, size) = Batching.For(series.Length, leastCount: 2, leastSize: 2);
        var means = BatchMeans.Estimate(series, b, size);
        var tavc = (b * area.Estimate(series).Tavc + (b - 1) * means.Tavc) / (2 * b - 1);
        return means with { Tavc = tavc, DegreesOfFreedom = 2 * b - 1 };
    }
}
