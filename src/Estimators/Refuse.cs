using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators;

/// <summary>Checks data, and words the refusals that several methods share.</summary>
internal static class Refuse
{
    /// <summary>Squares of smaller differences underflow, and would pass for a variance of 0.</summary>
    public const double LeastSpread = 1e-140;

    public static CannotEstimateException Because(FormattableString cause, string cure) =>
        new($"{FormattableString.Invariant(cause)} {cure}");

    public static void IfFewerThan(long least, int count, string things = "values")
    {
        if (count < least)
            throw Because($"Too few {things}: {count}, where at least {least} are needed.", "Collect more.");
    }

    public static void IfNotFinite(ReadOnlySpan<double> series)
    {
        if (series.IsEmpty || double.IsFinite(Sums.About(series, series[0])))
            return;
        for (var i = 0; i < series.Length; i++)
        {
            if (!double.IsFinite(series[i]))
                throw Because($"Value {i + 1} is {series[i]}.", "Remove or replace what is not a finite number.");
        }
        throw OutOfRange();
    }

    /// <summary>Passes on an estimate made from the series, unless it is not a possible one.</summary>
    public static TavcEstimate UnlessSound(TavcEstimate estimate, ReadOnlySpan<double> series)
    {
        if (!double.IsFinite(estimate.Mean) || !double.IsFinite(estimate.Tavc))
        {
            IfNotFinite(series);
            throw OutOfRange();
        }
        if (estimate.Tavc < 0)
            throw Negative();
        if (estimate.Tavc < LeastSpread * LeastSpread && Moments.Reach(series) is > 0 and < LeastSpread)
            throw OutOfRange();
        return estimate;
    }

    public static CannotEstimateException OutOfRange() =>
        new("The values are too large or too small to square in double precision. Change their unit.");

    public static CannotEstimateException Constant() =>
        new("Every value is the same, so there is no spread to measure. Check that the chain moves.");

    public static CannotEstimateException Negative() =>
        new("The variance estimate is negative. Use batch means, whose estimate cannot be, or a longer run.");

    public static CannotEstimateException StillCorrelated(int batches) =>
        Because($"The batch means are still correlated with only {batches} batches.", "Make the run longer.");

    public static CannotEstimateException TooShortForItsCorrelation() =>
        new("The run is too short for its correlation, or is still drifting. Make it longer.");

    public static CannotEstimateException NoSteadyState() =>
        new("No steady state was found in the first half of the run. Make the run longer.");

    public static void IfUnequal(int first, int second, string things)
    {
        if (first != second)
            throw Because($"The {things} differ in length: {first} and {second}.", "Give as many of each.");
    }

    public static void IfNotDurations(ReadOnlySpan<double> durations, int values)
    {
        IfUnequal(values, durations.Length, "values and their durations");
        for (var i = 0; i < durations.Length; i++)
        {
            if (!(durations[i] >= 0 && double.IsFinite(durations[i])))
                throw Because($"Value {i + 1} lasts for {durations[i]}.", "Times must be finite, and in order.");
        }
        if (Sums.About(durations, 0) == 0)
            throw Because($"No time passes.", "Check the times.");
    }

    /// <summary>The length that all the series share.</summary>
    public static int UnlessEqualLengths(ReadOnlySpan<ReadOnlyMemory<double>> series, string things)
    {
        foreach (var one in series)
            IfUnequal(series[0].Length, one.Length, things);
        return series[0].Length;
    }
}
