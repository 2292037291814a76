using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Multivariate;

/// <summary>Batch means for several outputs at once, with Hotelling's region.</summary>
/// <remarks>Σ̂ = m/(b−1)·Σ(Ȳᵢ−Ȳ)(Ȳᵢ−Ȳ)′, on b−1 degrees of freedom. It needs more batches than outputs.</remarks>
/// <param name="Batching">How the run is cut.</param>
public sealed record MultivariateBatchMeans(Batching Batching) : IRegionEstimator
{
    /// <summary>How the run is cut.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 2, leastSize: 1);

    /// <summary>Analyses one column for each output.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    public CovarianceEstimate Estimate(ReadOnlySpan<ReadOnlyMemory<double>> columns)
    {
        Refuse.IfFewerThan(1, columns.Length, "outputs");
        var (p, n) = (columns.Length, Refuse.UnlessEqualLengths(columns, "outputs"));
        var (count, size) = Batching.For(n, leastCount: p + 1, leastSize: 1);
        double[] means = new double[p], covariance = new double[p * p];
        using var deviations = new Pooled(p * count);
        for (var i = 0; i < p; i++)
        {
            var column = columns[i].Span;
            using var batches = Batches.Means(column, count, size, column[0]);
            var centre = Moments.Mean(batches.Span);
            var row = deviations.Span.Slice(i * count, count);
            for (var k = 0; k < count; k++)
                row[k] = batches.Span[k] - centre;
            for (var j = 0; j <= i; j++)
            {
                var products = Sums.Dot(row, deviations.Span[(j * count)..]);
                covariance[i * p + j] = covariance[j * p + i] = size * products / (count - 1);
            }
            means[i] = Moments.Mean(column);
            Refuse.UnlessSound(new(means[i], covariance[i * p + i], count - 1, n), column);
        }
        return new(means, covariance, count - 1, n);
    }

    /// <inheritdoc/>
    public Region Estimate(ReadOnlySpan<ReadOnlyMemory<double>> columns, double level) => Estimate(columns).At(level);
}
