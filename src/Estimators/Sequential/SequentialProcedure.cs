namespace SimOracle.Estimators.Sequential;

/// <summary>The interval at which a sequential procedure stopped.</summary>
/// <param name="Interval">The interval.</param>
/// <param name="Used">How many values the procedure took from its source.</param>
/// <param name="Capped">Whether the cap or the end of the source stopped it, short of the precision wanted.</param>
public readonly record struct StoppedInterval(Interval Interval, int Used, bool Capped);

/// <summary>A procedure that takes data until its interval is precise enough.</summary>
/// <param name="Precision">The precision wanted.</param>
/// <param name="Cap">The most values that it will take.</param>
public abstract record SequentialProcedure(Precision Precision, int Cap)
{
    /// <summary>The cap where none is given.</summary>
    public const int DefaultCap = 1_000_000;

    /// <summary>The precision wanted.</summary>
    public Precision Precision { get; } = Guard.NotNull(Precision);

    /// <summary>The most values that the procedure will take.</summary>
    public int Cap { get; } = Guard.Between(2, 1_000_000_000, Cap);

    /// <summary>The end of a procedure that wants more values than it can have.</summary>
    private protected StoppedInterval Exhausted(int used, Interval? last) =>
        last is { } interval ? new(interval, used, Capped: true)
        : used >= Cap
            ? throw Refuse.Because($"There was still no interval at the cap of {Cap} values.", "Raise the cap.")
        : throw Refuse.Because($"There was still no interval when the data ended, at {used} values.", "Collect more.");
}

/// <summary>A sequential procedure that reviews one growing run at lengths of its own choosing.</summary>
/// <param name="Precision">The precision wanted.</param>
/// <param name="Cap">The most values that it will take.</param>
public abstract record RunLengthControl(Precision Precision, int Cap) : SequentialProcedure(Precision, Cap)
{
    /// <summary>Takes values from the source until the interval is precise enough.</summary>
    /// <exception cref="CannotEstimateException">The cap or the end of the source came before any interval.</exception>
    public StoppedInterval Run(ISource source, double level)
    {
        Guard.NotNull(source);
        Guard.Probability(level);
        var run = new GrowingSeries(source, Cap);
        Interval? last = null;
        foreach (var interval in Reviews(run, level))
        {
            if ((last = interval) is { } found && Precision.IsMetBy(found))
                return new(found, run.Length, Capped: false);
            if (run.HasEnded)
                break;
        }

        return Exhausted(run.Length, last);
    }

    /// <summary>The interval at each review, or null if the procedure does not trust one yet. It goes on for as long
    /// as it is asked, unless the run ends first.</summary>
    private protected abstract IEnumerable<Interval?> Reviews(GrowingSeries run, double level);

    /// <summary>The reviews of a procedure that starts afresh at each of a fixed list of lengths.</summary>
    private protected static IEnumerable<Interval?> AtLengths(
        GrowingSeries run, int first, Func<long, long> next, Func<ReadOnlySpan<double>, Interval?> review)
    {
        for (long length = first; ; length = next(length))
            yield return run.First(length) is var series && series.Length >= first ? review(series) : null;
    }

    /// <summary>How many times as much data would reach the precision; twice, if the values have not varied.</summary>
    private protected double Growth(Interval interval) =>
        interval.HalfWidth > 0 ? Math.Min(Math.Pow(Precision.Shortfall(interval), 2), Cap) : 2;
}
