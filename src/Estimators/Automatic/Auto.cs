using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Automatic;

/// <summary>What <see cref="Auto"/> found.</summary>
/// <param name="Interval">The interval. Its arms differ: it leans towards the run's second half, and to the side to
/// which the data is skewed.</param>
/// <param name="Estimate">The mean, TAVC and degrees of freedom of the values kept.</param>
/// <param name="Deleted">How many values were deleted as a transient.</param>
public readonly record struct AutoEstimate(Interval Interval, TavcEstimate Estimate, int Deleted);

/// <summary>An interval with nothing to choose: it deletes a clear transient, allows for a hidden one and for
/// skewness, and refuses a run that is too short.</summary>
/// <remarks>A pilot autoregression gives the correlation time τ = γ/σ². Overlapping batches of a sixteenth of the run
/// give σ̂², corrected for the bias that τ implies. The constants were chosen by simulation, on other processes than
/// those of the benchmark.</remarks>
public sealed record Auto : IIntervalEstimator
{
    internal const int LeastLength = 20;

    /// <summary>The shortest run, in correlation times. Nearly every random walk seems shorter. Deletion
    /// picks the calmest part of a run, so more is asked of what it leaves.</summary>
    private const double LeastTimes = 16;

    /// <summary>A batch is this part of the run, and longer if a negative correlation lasts an eighth as long.
    /// </summary>
    private const double Batches = 16, NegativeTimes = 8;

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
        if (n < LeastTimes * time * series.Length / n)
        {
            throw Refuse.Because(
                $"The run is too short: its {n} values stay correlated for about {time:F0}.",
                "Make it ten times as long.");
        }

        var size = (int)Math.Clamp(Math.Round(Math.Max(n / Batches, -NegativeTimes * time)), 1, n / 4);
        var windows = OverlappingBatchMeans.Estimate(data.Values, size);
        var share = (Captured(size, time) - size / n * Captured(n, time)) / (1 - size / n);
        var estimate = data.Answer(windows.Tavc / share, windows.DegreesOfFreedom);

        var t = CriticalValue.Student(level, estimate.DegreesOfFreedom);
        var late = series.Length - series.Length / 2;
        var (lower, upper) = HiddenTransient.Arms(data.Values, late, Math.Sqrt(windows.Tavc / share / n), t);
        var skew = UnseenSkewness.ExtraArm(data.Values, Math.Max(0, time), t);
        var arms = new Interval(0, lower + Math.Min(0, skew), upper + Math.Max(0, skew));
        return new(arms.Times(estimate.StandardError).Plus(estimate.Mean), estimate, deleted);
    }

    /// <summary>The share of σ² in m·Var(mean of m), if the correlation decays exponentially in this time.</summary>
    private static double Captured(double size, double time) =>
        1 - time / size * (1 - Math.Exp(-size / Math.Abs(time)));
}
