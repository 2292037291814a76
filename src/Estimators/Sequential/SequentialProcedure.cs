namespace SimOracle.Estimators.Sequential;

/// <summary>The interval at which a sequential procedure stopped.</summary>
/// <param name="Interval">The interval.</param>
/// <param name="Used">How many values the procedure took from its source.</param>
public readonly record struct StoppedInterval(Interval Interval, int Used);

/// <summary>A procedure that takes data until its interval is precise enough.</summary>
/// <param name="Precision">The precision wanted.</param>
/// <param name="Cap">The most values that it will take.</param>
public abstract record SequentialProcedure(Precision Precision, int Cap)
{
    /// <summary>The cap where none is given.</summary>
    public const int DefaultCap = 10_000_000;

    /// <summary>The precision wanted.</summary>
    public Precision Precision { get; } = Guard.NotNull(Precision);

    /// <summary>The most values that the procedure will take.</summary>
    public int Cap { get; } = Guard.Between(2, 1_000_000_000, Cap);

    /// <summary>The refusal for a procedure that has had <paramref name="available"/> values and wants more.</summary>
    private protected CannotEstimateException Exhausted(int available, Interval? last)
    {
        var state = last is { } interval
            ? FormattableString.Invariant($"the interval was [{interval.Lower:G6}, {interval.Upper:G6}]")
            : "the data allowed no interval";
        return available >= Cap
            ? Refuse.Because($"At the cap of {Cap} values {state}.", "Raise the cap, or ask for less precision.")
            : Refuse.Because($"When the data ended, at {available} values, {state}.", "Collect more, or ask for less precision.");
    }
}

/// <summary>A sequential procedure that reviews one growing run at lengths of its own choosing.</summary>
/// <param name="Precision">The precision wanted.</param>
/// <param name="Cap">The most values that it will take.</param>
public abstract record RunLengthControl(Precision Precision, int Cap) : SequentialProcedure(Precision, Cap)
{
    private protected abstract int FirstLength { get; }

    /// <summary>Takes values from the source until the interval is precise enough.</summary>
    /// <exception cref="CannotEstimateException">The cap or the end of the source came first.</exception>
    public StoppedInterval Run(ISource source, double level)
    {
        Guard.NotNull(source);
        Guard.Probability(level);
        for (long length = FirstLength; ;)
        {
            var series = source.First((int)Math.Min(length, Cap));
            var interval = series.Length < FirstLength ? null : Review(series, level);
            if (interval is { } found && Precision.IsMetBy(found))
                return new(found, series.Length);
            if (series.Length < length || length == Cap)
                throw Exhausted(series.Length, interval);
            length = NextLength(length, interval);
        }
    }

    /// <summary>The interval from this much data, or null if the procedure does not trust one yet.</summary>
    private protected abstract Interval? Review(ReadOnlySpan<double> series, double level);

    private protected abstract long NextLength(long length, Interval? last);
}
