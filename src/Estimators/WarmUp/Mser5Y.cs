using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Yousefi, "MSER-5Y: an improved version of MSER-5 with automatic confidence interval estimation". It
/// searches only the first half, and batches the rest until von Neumann's test passes.</summary>
internal sealed record Mser5Y : IWarmUpRule, ITavcEstimator
{
    private const int Size = 5, LeastBatches = 10;

    public int Truncation(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, 2 * LeastBatches * Size);
        using var means = Batches.Means(data.Values, series.Length / Size, Size, origin: data.Values[^1]);
        return Size * Mser.Minimiser(means.Span, means.Span.Length / 2 - 1);
    }

    /// <summary>The interval's part, for a run that has lost its warm-up. A batch is a number of means of 5.</summary>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        Refuse.IfFewerThan(LeastBatches * Size, series.Length);
        Refuse.IfNotFinite(series);
        using var fives = Batches.Means(series, series.Length / Size, Size, series[0]);
        for (var size = 1; fives.Span.Length / size >= LeastBatches; size = (int)((6L * size + 4) / 5))
        {
            using var means = Batches.Means(fives.Span, fives.Span.Length / size, size, origin: 0);
            if (VonNeumann.TwoSided(means.Span) > 0.2)
                return BatchMeans.Estimate(series, means.Span.Length, size * Size);
        }

        return BatchMeans.Estimate(series, LeastBatches, series.Length / LeastBatches);
    }
}
