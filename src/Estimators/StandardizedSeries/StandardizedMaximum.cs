using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.StandardizedSeries;

/// <summary>Schruben's maximum estimator, alone or pooled with batch means. Its bias fades only as 1/√m.</summary>
internal sealed record StandardizedMaximum(Batching Batching, bool WithBatchMeans) : ITavcEstimator
{
    public Batching Batching { get; } = Batching.Checked(Batching, WithBatchMeans ? 2 : 1, leastSize: 2);

    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var (count, size) = Batching.For(series.Length, WithBatchMeans ? 2 : 1, leastSize: 2);
        using var data = new Rescaled(series, leastLength: 2);
        var pooling = WithBatchMeans ? Pooling.Maximum | Pooling.BatchMeans : Pooling.Maximum;
        var (tavc, df) = BatchSquares.Pool(data.Values[..(count * size)], size, pooling, sign: 1);
        return data.Answer(tavc, df);
    }
}
