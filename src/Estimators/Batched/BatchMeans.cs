using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>Batch means: the spread of the means of b adjacent batches of m values.</summary>
/// <remarks>σ̂² = m/(b−1)·Σ(Ȳᵢ − Ȳ)², on b−1 degrees of freedom. Too low when m is short beside the
/// correlation time.</remarks>
/// <param name="Batching">How the run is cut.</param>
public sealed record BatchMeans(Batching Batching) : ITavcEstimator
{
    /// <summary>How the run is cut.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 2, leastSize: 1);

    /// <summary>What becomes of the values that fill no batch.</summary>
    public Leftover Leftover { get; init => field = Guard.Defined(value); }

    /// <summary>What the spread is measured about.</summary>
    public Centre Centre { get; init => field = Guard.Defined(value); }

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var (count, size) = Batching.For(series.Length, leastCount: 2, leastSize: 1);
        return Estimate(series, count, size, Leftover, Centre);
    }

    internal static TavcEstimate Estimate(
        ReadOnlySpan<double> series, int count, int size, Leftover leftover = default, Centre centre = default)
    {
        var used = count * size;
        if (leftover == Leftover.Drop)
        {
            Refuse.IfNotFinite(series);
            series = series[..used];
        }
        var batched = leftover == Leftover.Start ? series[^used..] : series[..used];
        var rest = leftover == Leftover.Start ? series[..^used] : series[used..];

        var origin = batched[0];
        using var means = Batches.Means(batched, count, size, origin);
        var ofBatches = Moments.Mean(means.Span);
        var ofAll = rest.IsEmpty ? ofBatches : (ofBatches * used + Sums.About(rest, origin)) / series.Length;
        var tavc = size * Sums.Squares(means.Span, centre == Centre.All ? ofAll : ofBatches) / (count - 1);
        return Refuse.UnlessSound(new TavcEstimate(origin + ofAll, tavc, count - 1, series.Length), series);
    }

    internal static TavcEstimate OfSize(ReadOnlySpan<double> series, int size, bool overlapping) =>
        overlapping ? OverlappingBatchMeans.Estimate(series, size) : Estimate(series, series.Length / size, size);
}
