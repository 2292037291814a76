using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>The classical t interval, which takes the values to be independent.</summary>
/// <remarks>σ̂² is the sample variance, on n−1 degrees of freedom. Right for the results of independent runs;
/// far too narrow for positively correlated output.</remarks>
public sealed record Iid : ITavcEstimator
{
    internal static Iid Shared { get; } = new();

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var n = series.Length;
        Refuse.IfFewerThan(2, n);
        var mean = Moments.Mean(series);
        return Refuse.UnlessSound(new TavcEstimate(mean, Sums.Squares(series, mean) / (n - 1), n - 1, n), series);
    }

    internal static Interval Interval(ReadOnlySpan<double> values, double level) => Shared.Estimate(values).At(level);
}
