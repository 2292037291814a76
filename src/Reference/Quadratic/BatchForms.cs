namespace SimOracle.Reference.Quadratic;

/// <summary>The sample variance: Σ(xᵢ − x̄)²/(n−1).</summary>
public sealed record IidForm() : BatchMeansForm(1);

/// <summary>Batch means: m/(b−1)·Σ(batch mean − their mean)², on the first bm values.</summary>
/// <param name="Size">The batch size m.</param>
public record BatchMeansForm(int Size) : QuadraticForm
{
    /// <summary>The batch size m.</summary>
    public int Size { get; } = Valid.AtLeast(Size, 1, "size");

    /// <summary>The number of batches b; null for as many as fit.</summary>
    public int? Batches { get; init => field = value is { } count ? Valid.AtLeast(count, 2, "batches") : null; }

    /// <inheritdoc/>
    public override long LeastLength => (long)(Batches ?? 2) * Size;

    internal override void AddTo(double[,] matrix, double weight)
    {
        var batches = Batches ?? matrix.GetLength(0) / Size;
        for (var batch = 0; batch < batches; batch++)
            AddSquare(matrix, weight * Size / (batches - 1), Deviation(batch * Size, Size, batches * Size));
    }

    internal override double Expectation(StationaryRun run)
    {
        var batches = Batches ?? run.Length / Size;
        return (double)Size * batches / (batches - 1) * (run.VarianceOfMean(Size) - run.VarianceOfMean(batches * Size));
    }
}

/// <summary>Overlapping batch means: nm/(k(n−m))·Σ(window mean − x̄)² over k windows.</summary>
/// <param name="Size">The window's size m.</param>
/// <param name="Shift">The distance between the starts of windows: 1 for full overlap, where k = n−m+1.</param>
public sealed record OverlappingBatchMeansForm(int Size, int Shift = 1) : QuadraticForm
{
    /// <summary>The window's size m.</summary>
    public int Size { get; } = Valid.AtLeast(Size, 1, "size");

    /// <summary>The distance between the starts of windows.</summary>
    public int Shift { get; } = Valid.AtLeast(Shift, 1, "shift");

    /// <inheritdoc/>
    public override long LeastLength => (long)Size + Shift;

    internal override void AddTo(double[,] matrix, double weight)
    {
        var n = matrix.GetLength(0);
        foreach (var start in Starts(n))
            AddSquare(matrix, weight * Factor(n), Deviation(start, Size, n));
    }

    internal override double Expectation(StationaryRun run) =>
        Factor(run.Length) * Starts(run.Length).Sum(start => run.VarianceOfDeviation(start, Size, run.Length));

    private int Windows(int n) => (n - Size) / Shift + 1;

    private IEnumerable<int> Starts(int n) => Enumerable.Range(0, Windows(n)).Select(window => window * Shift);

    private double Factor(int n) => (double)n * Size / Windows(n) / (n - Size);
}
