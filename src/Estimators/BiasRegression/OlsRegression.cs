using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.BiasRegression;

/// <summary>Hsieh and Glynn's estimate of a steady-state mean α: the intercept of Ȳ(t) = α + b/t, fitted to the
/// running means by ordinary least squares.</summary>
/// <remarks>It removes a bias of b/t exactly, but in long runs its mean squared error is above the plain mean's.
/// </remarks>
/// <param name="Points">Where the running mean is read.</param>
public sealed record OlsRegression(TimePoints Points) : IPointEstimator
{
    /// <summary>Where the running mean is read.</summary>
    public TimePoints Points { get; } = Guard.NotNull(Points);

    /// <inheritdoc/>
    public double Estimate(ReadOnlySpan<double> series)
    {
        var times = Points.For(series.Length);
        var means = TimePoints.RunningMeans(series, times, series[0]);
        return series[0] + Sums.Dot(Points.OlsWeightsFor(times, series.Length), means);
    }
}
