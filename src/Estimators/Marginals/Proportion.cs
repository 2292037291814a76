using SimOracle.Estimators.Regenerative;

namespace SimOracle.Estimators.Marginals;

/// <summary>The steady-state probability of a value of at most a threshold, from one run or its cycles.</summary>
/// <remarks>It is the mean of the indicators, with the interval cut to [0, 1]. A run that lies wholly on one side
/// of the threshold says nothing of how long it would stay there, and is refused.</remarks>
/// <param name="Threshold">The threshold.</param>
/// <param name="Estimator">Analyses a plain run's indicators; cycles use the jackknifed ratio.</param>
public sealed record Proportion(double Threshold, ITavcEstimator Estimator) : IIntervalEstimator, ICycleEstimator
{
    private static readonly JackknifedRatio Ratio = new();

    /// <summary>The threshold.</summary>
    public double Threshold { get; } = Guard.Finite(Threshold);

    /// <summary>Analyses a plain run's indicators.</summary>
    public ITavcEstimator Estimator { get; } = Guard.NotNull(Estimator);

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level)
    {
        using var indicators = Indicators.AtMost(Threshold, series);
        return Cut(Estimator.Estimate(indicators.Span).At(level));
    }

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var indicators = Indicators.AtMost(Threshold, cycles.Values);
        return Cut(Ratio.Estimate(new(indicators.Span, cycles.Starts, cycles.Durations), level));
    }

    private Interval Cut(Interval interval) => interval is { HalfWidth: 0, Estimate: 0 or 1 }
        ? throw Refuse.Because($"Every value is on one side of {Threshold}.", "Move the threshold, or run longer.")
        : new(Math.Clamp(interval.Estimate, 0, 1), Math.Max(0, interval.Lower), Math.Min(1, interval.Upper));
}
