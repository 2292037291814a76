using SimOracle.Estimators.Regenerative;

namespace SimOracle.Estimators.Sequential;

/// <summary>Lavenberg and Sauer's rule: add cycles until the classical regenerative interval is precise enough.
/// </summary>
/// <remarks>The run is reviewed each time it has grown by a quarter, from 1,000 values. A few short cycles look
/// precise by chance, so at least 100 are required.</remarks>
/// <param name="Precision">The precision wanted.</param>
/// <param name="Cap">The most values that it will take.</param>
public sealed record RegenerativeStopping(Precision Precision, int Cap = SequentialProcedure.DefaultCap)
    : SequentialProcedure(Precision, Cap)
{
    private const int FirstLength = 1000, LeastCycles = 100;
    private static readonly RegenerativeRatio Classical = new();

    /// <summary>Takes values from the source until the interval is precise enough.</summary>
    /// <exception cref="CannotEstimateException">The cap or the end of the source came before any interval.</exception>
    public StoppedInterval Run(ICycleSource source, double level)
    {
        Guard.NotNull(source);
        Guard.Probability(level);
        for (var length = FirstLength; ; length += length / 4)
        {
            var cycles = source.FirstCycles(Math.Min(length, Cap));
            Interval? interval = cycles.Count < LeastCycles ? null : Classical.Estimate(cycles, level);
            if (interval is { } found && Precision.IsMetBy(found))
                return new(found, cycles.Values.Length, Capped: false);
            if (cycles.Values.Length < length || length == Cap)
                return Exhausted(cycles.Values.Length, interval);
        }
    }
}
