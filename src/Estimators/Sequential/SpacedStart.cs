using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Sequential;

/// <summary>The start of SBatch and WASSP: batches, each after a spacer, whose means pass for independent and normal.
/// </summary>
internal readonly record struct SpacedStart(int Spacer, int Count, double Size)
{
    public double Length => Count * (Spacer + Size);

    /// <summary>Null if the run ends first.</summary>
    /// <param name="run">The run.</param>
    /// <param name="count">The number of adjacent batches to begin with.</param>
    /// <param name="widestGap">The most batches in a spacer.</param>
    /// <param name="growth">The factor on the size before test i of normality, from the second on.</param>
    public static SpacedStart? Find(GrowingSeries run, int count, int widestGap, Func<int, double> growth)
    {
        if (Independent(run, count, widestGap) is not { } start)
            return null;
        for (var test = 1; run.First(start.Length) is var values && values.Length == start.Length; test++)
        {
            if (ShapiroWilk.PValue(start.Means(values)) > 0.05 * Math.Exp(-0.184206 * (test - 1) * (test - 1)))
                return start;
            start = start with { Size = Math.Floor(start.Size * growth(test + 1)) };
        }

        return null;
    }

    /// <summary>The means, less the first value, of batches as long as these values allow.</summary>
    public double[] Means(ReadOnlySpan<double> values) =>
        GrowingSeries.Means(values, Spacer, Count, values.Length / Count - Spacer, gap: Spacer);

    private static SpacedStart? Independent(GrowingSeries run, int count, int widestGap)
    {
        for (var size = 16.0; run.Means(count, size) is { } means; size = Math.Floor(Math.Sqrt(2) * size))
        {
            if (SpacedBatches.Gap(means, widestGap) is { } gap)
                return new(gap * (int)size, count / (gap + 1), size);
        }

        return null;
    }
}
