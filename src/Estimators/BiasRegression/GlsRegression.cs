namespace SimOracle.Estimators.BiasRegression;

/// <summary>The intercept of Ȳ(t) = α + b/t by generalized least squares, with the asymptotic covariance
/// min(1/s, 1/t).</summary>
/// <remarks>Whatever the points between, it reduces to the mean of the values after t₁ up to tₖ, and is computed
/// as that.</remarks>
/// <param name="Points">Where the running mean is read.</param>
public sealed record GlsRegression(TimePoints Points) : IPointEstimator
{
    /// <summary>Where the running mean is read.</summary>
    public TimePoints Points { get; } = Guard.NotNull(Points);

    /// <inheritdoc/>
    public double Estimate(ReadOnlySpan<double> series)
    {
        var times = Points.For(series.Length);
        var mean = Numerics.Moments.Mean(series[times[0]..times[^1]]);
        Refuse.IfNotFinite(double.IsFinite(mean) ? series[..times[0]] : series);
        return mean;
    }
}
