namespace SimOracle.Estimators.Multivariate;

/// <summary>An interval for each of p outputs at level 1 − α/p, so that all hold together with probability at
/// least 1 − α, however the outputs depend on each other.</summary>
/// <param name="Estimator">Analyses each output.</param>
public sealed record Bonferroni(ITavcEstimator Estimator) : IRegionEstimator
{
    /// <summary>Analyses each output.</summary>
    public ITavcEstimator Estimator { get; } = Guard.NotNull(Estimator);

    /// <inheritdoc/>
    public Region Estimate(ReadOnlySpan<ReadOnlyMemory<double>> columns, double level)
    {
        Refuse.IfFewerThan(1, columns.Length, "outputs");
        var each = 1 - (1 - Guard.Probability(level)) / columns.Length;
        var sides = new Interval[columns.Length];
        for (var i = 0; i < sides.Length; i++)
            sides[i] = Estimator.Estimate(columns[i].Span).At(each);
        return new Box(sides);
    }
}
