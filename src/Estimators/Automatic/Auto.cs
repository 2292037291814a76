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
public sealed record Auto : IIntervalEstimator
{
    internal const int LeastLength = 20;
    internal static double[] P { get; set; } = [16, 8, 3, 1.5, 4, 1];

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level) => Analyse(series, level).Interval;

    /// <summary>Analyses one run, at a confidence level such as 0.95.</summary>
    /// <exception cref="CannotEstimateException">The run is too short, constant or not finite.</exception>
    public static AutoEstimate Analyse(ReadOnlySpan<double> series, double level)
    {
        Refuse.IfFewerThan(LeastLength, series.Length);
        var deleted = ClearTransient.Length(series);
        using var data = new Rescaled(series[deleted..], LeastLength / 2);
        if (data.IsConstant)
            throw Refuse.Because($"The values do not vary after the first {deleted + 1}.", "Check that the run is not stuck.");

        double n = data.Values.Length, time = Pilot.Of(data.Values).CorrelationTime;
        if (n < P[0] * time)
            throw Refuse.Because($"The run is too short: its {n} values stay correlated for about {time:F0}.", "Make it at least ten times as long.");

        var size = (int)Math.Clamp(Math.Max(Math.Min(n / 15, Math.Cbrt(n * n)), P[1] * Math.Abs(time)), 1, n / P[4]);
        var windows = OverlappingBatchMeans.Estimate(data.Values, size);
        var share = (Captured(size, time) - size / n * Captured(n, time)) / (1 - size / n);
        var estimate = data.Answer(windows.Tavc / share, windows.DegreesOfFreedom);

        var t = CriticalValue.Student(level, estimate.DegreesOfFreedom);
        var z = CriticalValue.Normal(level);
        var skewness = SkewnessOfMean(data.Values, time);
        var extra = Math.Abs(skewness) * (2 * z * z + 1) / 6;
        var (below, above) = skewness < 0 ? (t + extra, t) : (t, t + extra);
        var (mean, error) = (estimate.Mean, estimate.StandardError);
        return new(new(mean, mean - below * error, mean + above * error), estimate, deleted);
    }

    /// <summary>The share of σ² in m·Var(mean of m), if the correlation decays exponentially in this time.</summary>
    private static double Captured(double size, double time) => 1 - time / size * (1 - Math.Exp(-size / Math.Abs(time)));

    private static double SkewnessOfMean(ReadOnlySpan<double> x, double time)
    {
        var size = (int)Math.Max(1, P[5] * time);
        using var means = Batches.Means(x, x.Length / size, size, origin: 0);
        return P[2] * Moments.Skewness(means.Span) * Math.Sqrt(Math.Max(1, time) / x.Length);
    }
}
