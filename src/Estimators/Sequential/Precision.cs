using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Sequential;

/// <summary>The half-width that is wanted of an interval.</summary>
public sealed record Precision
{
    private Precision(double value, bool isRelative) => (Value, IsRelative) = (value, isRelative);

    /// <summary>The half-width, or its ratio to the estimate.</summary>
    public double Value { get; }

    /// <summary>Whether <see cref="Value"/> is a ratio to the estimate.</summary>
    public bool IsRelative { get; }

    /// <summary>At most this fraction of the estimate's magnitude.</summary>
    public static Precision Relative(double relative) => new(Guard.Probability(relative), isRelative: true);

    /// <summary>At most this, in the data's unit.</summary>
    public static Precision Absolute(double absolute) => new(Guard.Positive(absolute), isRelative: false);

    /// <summary>The least number of runs, no fewer than the pilot's, whose t interval would have this precision
    /// if the mean and variance stayed as they are.</summary>
    /// <param name="pilot">An estimate from independent runs.</param>
    /// <param name="level">The confidence level.</param>
    /// <exception cref="CannotEstimateException">No feasible number would do.</exception>
    public long RunsNeeded(TavcEstimate pilot, double level)
    {
        var ratio = pilot.Tavc == 0 ? 0 : Math.Sqrt(pilot.Tavc) / HalfWidthAt(pilot.Mean);
        var runs = Math.Ceiling(Math.Max(Math.Max(2, pilot.Extent), Math.Pow(CriticalValue.Normal(level) * ratio, 2)));
        if (!(runs < 1e15))
            throw Refuse.Because(
                $"That precision needs over 1e15 runs.", "If the mean is near 0, use an absolute one.");
        while (CriticalValue.Student(level, runs - 1) * ratio > Math.Sqrt(runs))
            runs++;
        return (long)runs;
    }

    internal double HalfWidthAt(double estimate) => IsRelative ? Value * Math.Abs(estimate) : Value;

    /// <summary>An interval of no width shows only that the values have not varied yet, so it never suffices.</summary>
    internal bool IsMetBy(Interval interval) => interval.HalfWidth > 0 && Shortfall(interval) <= 1;

    /// <summary>The ratio of the interval's longer arm to the half-width wanted.</summary>
    internal double Shortfall(Interval interval) =>
        Math.Max(interval.Upper - interval.Estimate, interval.Estimate - interval.Lower)
            / HalfWidthAt(interval.Estimate);
}
