using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Automatic;

/// <summary>What <see cref="Auto"/> found.</summary>
/// <param name="Interval">The interval, whose longer arm is on the side to which the data is skewed.</param>
/// <param name="Estimate">The mean, TAVC and degrees of freedom of the values kept.</param>
/// <param name="Deleted">How many values were deleted as a transient.</param>
public readonly record struct AutoEstimate(Interval Interval, TavcEstimate Estimate, int Deleted);

/// <summary>An interval with nothing to choose: it deletes a clear transient, fits its batches to the
/// correlation, allows for skewness, and refuses a run that is too short.</summary>
/// <remarks>A pilot autoregression gives the correlation time τ = γ/σ². Overlapping batches of at least 8τ give σ̂²,
/// corrected for the bias that τ implies. The arm on the skewed side is then lengthened by a Cornish–Fisher term,
/// to at most twice the other. The constants were chosen by simulation of the M/M/1 queue.</remarks>
public sealed record Auto : IIntervalEstimator
{
    internal const int LeastLength = 20;

    /// <summary>The shortest run, in correlation times. Nearly every random walk seems shorter. Deletion
    /// picks the calmest part of a run, so more is asked of what it leaves.</summary>
    private const double LeastTimes = 16;

    /// <summary>The batch size wanted, in correlation times.</summary>
    private const double BatchTimes = 8;

    /// <summary>A queue's run that has missed the long excursions has too low a mean, variance, correlation time
    /// and skewness all at once. The skewness seen in correlated data is therefore taken up to this many times more.
    /// </summary>
    private const double UnseenSkewness = 8;

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level) => Analyse(series, level).Interval;

    /// <summary>Analyses one run, at a confidence level such as 0.95.</summary>
    /// <exception cref="CannotEstimateException">The run is too short, constant or not finite.</exception>
    public static AutoEstimate Analyse(ReadOnlySpan<double> series, double level)
    {
        var deleted = ClearTransient.Length(series);
        using var data = new Rescaled(series[deleted..], LeastLength / 2);
        if (data.IsConstant)
            throw Refuse.Because(
                $"The values are constant from number {deleted + 1} on.", "Check that the run is not stuck.");

        double n = data.Values.Length, time = Pilot.Of(data.Values).CorrelationTime;
        if (n < LeastTimes * time * Math.Pow(series.Length / n, 3))
        {
            throw Refuse.Because(
                $"The run is too short: its {n} values stay correlated for about {time:F0}.",
                "Make it ten times as long.");
        }

        var size = (int)Math.Clamp(Math.Max(Math.Min(n / 15, Math.Cbrt(n * n)), BatchTimes * Math.Abs(time)), 1, n / 4);
        var windows = OverlappingBatchMeans.Estimate(data.Values, size);
        var share = (Captured(size, time) - size / n * Captured(n, time)) / (1 - size / n);
        var estimate = data.Answer(windows.Tavc / share, windows.DegreesOfFreedom);

        var t = CriticalValue.Student(level, estimate.DegreesOfFreedom);
        var skewness = SkewnessOfMean(data.Values, Math.Max(0, time));
        var longer = t + Math.Min(t, Math.Abs(skewness) * (2 * t * t + 1) / 6);
        var arms = skewness < 0 ? new Interval(0, -longer, t) : new Interval(0, -t, longer);
        return new(arms.Times(estimate.StandardError).Plus(estimate.Mean), estimate, deleted);
    }

    /// <summary>The share of σ² in m·Var(mean of m), if the correlation decays exponentially in this time.</summary>
    private static double Captured(double size, double time) =>
        1 - time / size * (1 - Math.Exp(-size / Math.Abs(time)));

    /// <summary>From that of means over one correlation time, as if those were independent.</summary>
    private static double SkewnessOfMean(ReadOnlySpan<double> x, double time)
    {
        var size = (int)Math.Max(1, time);
        using var means = Batches.Means(x, x.Length / size, size, origin: 0);
        var allowance = 1 + UnseenSkewness * time / (time + 5);
        return allowance * Moments.Skewness(means.Span) * Math.Sqrt(Math.Max(1, time) / x.Length);
    }
}
