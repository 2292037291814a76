namespace SimOracle.Reference.Quadratic;

/// <summary>The lugsail combination (long − c·short)/(1−c) of one estimator at two sizes, usually m and
/// ⌊m/3⌋.</summary>
/// <param name="Larger">The estimator at the larger size.</param>
/// <param name="Smaller">The estimator at the smaller size.</param>
/// <param name="Weight">The weight c, from 0 to below 1.</param>
public sealed record LugsailForm(QuadraticForm Larger, QuadraticForm Smaller, double Weight = 0.5) : QuadraticForm
{
    /// <summary>The weight c.</summary>
    public double Weight { get; } = Weight == 0 ? 0 : Valid.Probability(Weight, "the lugsail weight");

    /// <inheritdoc/>
    public override bool CanBeNegative => true;

    /// <inheritdoc/>
    public override long LeastLength => Math.Max(Larger.LeastLength, Smaller.LeastLength);

    internal override void AddTo(double[,] matrix, double weight)
    {
        Larger.AddTo(matrix, weight / (1 - Weight));
        Smaller.AddTo(matrix, -weight * Weight / (1 - Weight));
    }

    internal override double Expectation(StationaryRun run) =>
        (Larger.Expectation(run) - Weight * Smaller.Expectation(run)) / (1 - Weight);
}

/// <summary>Area pooled with batch means on the same b batches: (b·area + (b−1)·batch means)/(2b−1).</summary>
/// <param name="Area">The area estimator, whose batches both use.</param>
public sealed record AreaBatchMeansForm(AreaForm Area) : QuadraticForm
{
    /// <inheritdoc/>
    public override long LeastLength => Means.LeastLength;

    private BatchMeansForm Means => new(Area.Size) { Batches = Area.Batches };

    internal override void AddTo(double[,] matrix, double weight)
    {
        var share = AreaShare(matrix.GetLength(0));
        Area.AddTo(matrix, weight * share);
        Means.AddTo(matrix, weight * (1 - share));
    }

    internal override double Expectation(StationaryRun run) =>
        AreaShare(run.Length) * Area.Expectation(run) + (1 - AreaShare(run.Length)) * Means.Expectation(run);

    private double AreaShare(int n) => 1 / (2 - 1.0 / (Area.Batches ?? n / Area.Size));
}
