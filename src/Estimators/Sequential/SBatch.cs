using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Sequential;

/// <summary>After the outline of Lada, Steiger and Wilson, "SBatch: a spaced batch means procedure for steady-state
/// simulation analysis". The spread is that of the spaced means, and the estimate is of all after the first spacer.
/// </summary>
internal sealed record SBatch(Precision Precision, int Cap) : RunLengthControl(Precision, Cap)
{
    private protected override IEnumerable<Interval?> Reviews(GrowingSeries run, double level)
    {
        if (WeaklyCorrelated(run) is not { } batches)
            yield break;
        while (true)
        {
            var interval = Review(run.First(batches.Length), batches, level);
            yield return interval;
            var wanted = Math.Max(Math.Ceiling(Growth(interval) * batches.Count), batches.Count + 1);
            var count = (int)Math.Min(wanted, SpacedBatches.MostBatches);
            var stride = Math.Ceiling(wanted / count * (batches.Spacer + batches.Size));
            batches = batches with { Count = count, Size = stride - batches.Spacer };
        }
    }

    private static SpacedStart? WeaklyCorrelated(GrowingSeries run)
    {
        if (SpacedStart.Find(
            run, 1024, widestGap: 14, test => Math.Pow(2, 1.0 / Math.Max(test - 4, 2))) is not { } batches)
            return null;
        while (run.First(batches.Length) is var values && values.Length == batches.Length)
        {
            if (Moments.LagOneCorrelation(batches.Means(values)) <= SpacedBatches.CorrelationLimit(batches.Count))
                return batches;
            batches = batches with { Size = Math.Floor(1.1 * batches.Size) };
        }

        return null;
    }

    private static Interval Review(ReadOnlySpan<double> values, SpacedStart batches, double level)
    {
        // A run that ended early may not hold a spacer and as long a batch so many times.
        if (values.Length < batches.Length)
            batches = batches with { Count = Math.Min(batches.Count, values.Length / (2 * batches.Spacer + 1)) };
        Refuse.IfNotFinite(values);
        var error = SpacedBatches.AdjustedError(batches.Means(values));
        return Interval.Around(
            Moments.Mean(values[batches.Spacer..]), CriticalValue.Student(level, batches.Count - 1) * error);
    }
}
