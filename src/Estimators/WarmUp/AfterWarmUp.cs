namespace SimOracle.Estimators.WarmUp;

/// <summary>An estimator applied to what a warm-up rule leaves. The estimate's extent shows how much that is.
/// </summary>
/// <param name="Rule">Decides what to delete.</param>
/// <param name="Estimator">Analyses the rest.</param>
public sealed record AfterWarmUp(IWarmUpRule Rule, ITavcEstimator Estimator) : ITavcEstimator
{
    /// <summary>Decides what to delete.</summary>
    public IWarmUpRule Rule { get; } = Guard.NotNull(Rule);

    /// <summary>Analyses the rest.</summary>
    public ITavcEstimator Estimator { get; } = Guard.NotNull(Estimator);

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series) => Estimator.Estimate(series[Rule.Truncation(series)..]);
}
