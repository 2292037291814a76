using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>When the testing of <see cref="ReviewedBatchMeans"/> ends.</summary>
public enum ReviewRule
{
    /// <summary>ABATCH: never.</summary>
    Abatch,

    /// <summary>LBATCH: at the first acceptance.</summary>
    Lbatch,
}

/// <summary>Fishman and Yarberry's LBATCH and ABATCH: batch means whose size is reviewed each time the run doubles.
/// </summary>
/// <remarks>If von Neumann's one-sided test rejects at 0.10, the size doubles; otherwise size and number both grow
/// by about √2. The last size is then applied to the whole run, not only to the part reviewed.</remarks>
/// <param name="Rule">When testing ends.</param>
/// <param name="FirstBatches">The number of batches at the first review.</param>
/// <param name="FirstSize">Their size.</param>
public sealed record ReviewedBatchMeans(ReviewRule Rule, int FirstBatches = 7, int FirstSize = 5) : ITavcEstimator
{
    private const double Significance = 0.10;

    /// <summary>When testing ends.</summary>
    public ReviewRule Rule { get; } = Guard.Defined(Rule);

    /// <summary>The number of batches at the first review.</summary>
    public int FirstBatches { get; } = Guard.AtLeast(3, FirstBatches);

    /// <summary>The batch size at the first review.</summary>
    public int FirstSize { get; } = Guard.AtLeast(1, FirstSize);

    /// <summary>Every review that the run is long enough for.</summary>
    public IReadOnlyList<BatchReview> Reviews(ReadOnlySpan<double> series)
    {
        Refuse.IfFewerThan((long)FirstBatches * FirstSize, series.Length);
        using var data = new Rescaled(series, FirstBatches);
        long count = FirstBatches, size = FirstSize, nextCount = TimesRoot2(count);
        var nextSize = size == 1 ? 3 : TimesRoot2(size);
        var reviews = new List<BatchReview>();
        for (var accepted = false; count * size <= series.Length;)
        {
            using var means = Batches.Means(data.Values, (int)count, (int)size, origin: 0);
            reviews.Add(new((int)count, (int)size, VonNeumann.OneSided(means.Span)));
            accepted = (accepted && Rule == ReviewRule.Lbatch) || reviews[^1].PValue > Significance;
            if (size == 1)
                size = 2;
            else if (accepted)
                (count, size, nextCount, nextSize) = (nextCount, nextSize, 2 * count, 2 * size);
            else
                (size, nextSize) = (2 * size, 2 * nextSize);
        }
        return reviews;
    }

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var size = LastReview(series).Size;
        return BatchMeans.Estimate(series, series.Length / size, size);
    }

    /// <exception cref="CannotEstimateException">Every review finds the batch means correlated.</exception>
    internal BatchReview LastReview(ReadOnlySpan<double> series)
    {
        var reviews = Reviews(series);
        return reviews.All(review => review.PValue <= Significance)
            ? throw Refuse.StillCorrelated(FirstBatches)
            : reviews[^1];
    }

    private static long TimesRoot2(long value) => (long)(Math.Sqrt(2) * value + 0.5);
}
