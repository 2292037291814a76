namespace SimOracle.Estimators.Batched;

/// <summary>LBATCH and ABATCH as in Fishman, "LABATCH.2: an enhanced implementation of the batch means method". The
/// first review is chosen so that the last uses as much of the run as it can, and σ̂² is the last review's.</summary>
/// <param name="Rule">When testing ends.</param>
/// <param name="MostFirstBatches">A bound on the number of batches at the first review.</param>
internal sealed record Labatch(ReviewRule Rule, int MostFirstBatches) : ITavcEstimator
{
    /// <summary>The starts from which growing both numbers by √2, rounded, doubles their product exactly.</summary>
    private static readonly (int Count, int Size)[] Starts =
    [
        (3, 1), (7, 5), (21, 5), (15, 7), (25, 7), (35, 7), (11, 8), (13, 9), (17, 12), (51, 12), (85, 12), (21, 15),
        (36, 17), (60, 17), (84, 17), (27, 19), (25, 21), (35, 21), (31, 22), (93, 22), (37, 26), (57, 27), (41, 29),
        (66, 31), (45, 32), (47, 33), (51, 36), (68, 36), (85, 36), (55, 39), (87, 41), (61, 43), (65, 46), (69, 49),
        (71, 50), (60, 51), (84, 51), (75, 53), (79, 56), (85, 60), (89, 63), (93, 66), (95, 67), (99, 70), (85, 84),
        (96, 85),
    ];

    public int MostFirstBatches { get; } = Guard.Between(3, 100, MostFirstBatches, "most-first-batches");

    public (int Count, int Size) FirstReview(int length)
    {
        Refuse.IfFewerThan(3, length);
        return Starts.Where(start => start.Count <= MostFirstBatches && start.Count * start.Size <= length)
            .OrderBy(start => start.Count * start.Size)
            .MaxBy(start => (start.Count * start.Size) << int.Log2(length / (start.Count * start.Size)));
    }

    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var (count, size) = FirstReview(series.Length);
        var last = new ReviewedBatchMeans(Rule, count, size).LastReview(series);
        return BatchMeans.Estimate(series, last.Count, last.Size);
    }
}
