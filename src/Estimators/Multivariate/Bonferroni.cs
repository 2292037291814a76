namespace SimOracle.Estimators.Multivariate;

/// <summary>An interval for each of p outputs at level 1 − α/p, so that all hold together with probability at
/// least 1 − α, however the outputs depend on each other.</summary>
/// <param name="Estimator">Analyses each output.</param>
public sealed record Bonferroni(ITavcEstimator Estimator) : IRegionEstimator
{
    /// <summary>Analyses each output.</summary>
    public ITavcEstimator Estimator { get; } = Guard.NotNull(Estimator);

    /// <summary>Each output's share of α, in any unit; equal shares if null. A larger share gives a narrower interval.
    /// </summary>
    public IReadOnlyList<double>? Shares
    {
        get;
        init => field = value?.Select(share => Guard.Positive(share, "each share")).ToArray();
    }

    /// <inheritdoc/>
    public Region Estimate(ReadOnlySpan<ReadOnlyMemory<double>> columns, double level)
    {
        Refuse.IfFewerThan(1, columns.Length, "outputs");
        if (Shares is not null && Shares.Count != columns.Length)
            throw Refuse.Because(
                $"There are {Shares.Count} shares for {columns.Length} outputs.", "Give one for each.");
        var unit = (1 - Guard.Probability(level)) / (Shares?.Sum() ?? columns.Length);
        var sides = new Interval[columns.Length];
        for (var i = 0; i < sides.Length; i++)
            sides[i] = Estimator.Estimate(columns[i].Span).At(1 - unit * (Shares?[i] ?? 1));
        return new Box(sides);
    }
}
