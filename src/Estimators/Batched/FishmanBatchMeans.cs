using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>One test of the independence of batch means.</summary>
/// <param name="Count">The number of batches.</param>
/// <param name="Size">Their size.</param>
/// <param name="PValue">That of von Neumann's test.</param>
public readonly record struct BatchReview(int Count, int Size, double PValue);

/// <summary>Batch means with Fishman's doubling: the first of the sizes 1, 2, 4, ... whose means pass von
/// Neumann's two-sided test, with at least 8 batches.</summary>
/// <remarks>Correlation too weak to detect remains, so the interval is somewhat narrow. The length need not be
/// a power of two.</remarks>
/// <param name="Significance">The level of each test.</param>
public sealed record FishmanBatchMeans(double Significance = 0.2) : ITavcEstimator
{
    private const int LeastBatches = 8;

    /// <summary>The level of each test.</summary>
    public double Significance { get; } = Guard.Probability(Significance);

    /// <summary>The test at every size. P-values that fall again after rising point to a cycle in the data.</summary>
    public static IReadOnlyList<BatchReview> Reviews(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LeastBatches);
        var reviews = new List<BatchReview>();
        for (var means = data.Values; means.Length >= LeastBatches; means = Batches.MergePairs(means))
            reviews.Add(new(means.Length, 1 << reviews.Count, VonNeumann.TwoSided(means)));
        return reviews;
    }

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        foreach (var review in Reviews(series))
        {
            if (review.PValue > Significance)
                return BatchMeans.Estimate(series, review.Count, review.Size);
        }
        throw Refuse.StillCorrelated(LeastBatches);
    }
}
