namespace SimOracle.Estimators;

/// <summary>Another estimator with z in place of t, as many MCMC libraries have it.</summary>
/// <param name="Estimator">Gives the mean and the TAVC.</param>
public sealed record WithNormalQuantile(ITavcEstimator Estimator) : ITavcEstimator
{
    /// <summary>Gives the mean and the TAVC.</summary>
    public ITavcEstimator Estimator { get; } = Guard.NotNull(Estimator);

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series) =>
        Estimator.Estimate(series) with { DegreesOfFreedom = double.PositiveInfinity };
}
