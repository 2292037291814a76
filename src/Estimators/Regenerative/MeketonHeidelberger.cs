using SimOracle.Estimators.Sequential;

namespace SimOracle.Estimators.Regenerative;

/// <summary>Meketon and Heidelberger's estimator: the classical one, after finishing the cycle in progress at the
/// planned end of the run.</summary>
/// <remarks>That cycle tends to be long, and counting it cuts the bias from order 1/t to 1/t². The horizon t counts
/// values, not time.</remarks>
/// <param name="Cap">The most values that it will take beyond the horizon.</param>
public sealed record MeketonHeidelberger(int Cap = SequentialProcedure.DefaultCap)
{
    private static readonly RegenerativeRatio Classical = new();

    /// <summary>The most values that it will take beyond the horizon.</summary>
    public int Cap { get; } = Guard.AtLeast(2, Cap);

    /// <summary>Takes values up to the horizon, and on to the end of the cycle.</summary>
    /// <exception cref="CannotEstimateException">The cycle does not end before the cap or the source does.</exception>
    public StoppedInterval Run(ICycleSource source, int horizon, double level)
    {
        Guard.NotNull(source);
        Guard.AtLeast(1, horizon);
        for (var beyond = 64L; ; beyond *= 4)
        {
            var cycles = source.FirstCycles((int)Math.Min(horizon + Math.Min(beyond, Cap), int.MaxValue));
            var found = cycles.Starts.BinarySearch(horizon);
            var end = found < 0 ? ~found : found;
            if (end < cycles.Starts.Length)
            {
                var finished = new Cycles(cycles.Values, cycles.Starts[..(end + 1)], cycles.Durations);
                return new(Classical.Estimate(finished, level), cycles.Starts[end], Capped: false);
            }
            if (cycles.Values.Length < horizon + beyond)
            {
                throw Refuse.Because(
                    $"The cycle in progress at value {horizon} had not ended by value {cycles.Values.Length}.",
                    "Use an earlier horizon, more data or a higher cap.");
            }
        }
    }
}
