using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Regenerative;

namespace SimOracle.Estimators.Marginals;

/// <summary>The variance of one value, as the mean of the squared deviations from the overall mean.</summary>
/// <remarks>For a plain run the estimated variance of that mean is added, which removes the bias of order 1/n:
/// with <see cref="Batched.Iid"/> on one value from each run, this gives the sample variance. The interval needs a
/// fourth moment, and is cut at 0. Along one run it finds the process's variance only if that is ergodic.</remarks>
/// <param name="Estimator">Analyses a plain run's squared deviations; cycles use the jackknifed ratio.</param>
public sealed record MarginalVariance(ITavcEstimator Estimator) : IIntervalEstimator, ICycleEstimator
{
    private static readonly JackknifedRatio Ratio = new();

    /// <summary>Analyses a plain run's squared deviations.</summary>
    public ITavcEstimator Estimator { get; } = Guard.NotNull(Estimator);

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level)
    {
        using var data = new Rescaled(series, leastLength: 3);
        var ofMean = Estimator.Estimate(data.Values);
        Square(data.Values, ofMean.Mean);
        return Restore(Estimator.Estimate(data.Values).At(level).Plus(ofMean.Tavc / ofMean.Extent), data.Scale);
    }

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var data = new Rescaled(cycles.Values, leastLength: 3);
        var rescaled = new Cycles(data.Values, cycles.Starts, cycles.Durations);
        using (var totals = new CycleTotals(rescaled, leastCount: 2))
            Square(data.Values, totals.Ratio);
        return Restore(Ratio.Estimate(rescaled, level), data.Scale);
    }

    private static void Square(Span<double> values, double mean)
    {
        foreach (ref var value in values)
            value = (value - mean) * (value - mean);
    }

    private static Interval Restore(Interval interval, double scale) =>
        (interval with { Lower = Math.Max(0, interval.Lower) }).Times(scale * scale);
}
