using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Sequential;

/// <summary>The one run of a sequential procedure, which ends at its cap or with its source.</summary>
internal sealed class GrowingSeries(ISource source, int cap)
{
    /// <summary>How many values have been taken.</summary>
    public int Length { get; private set; }

    /// <summary>Whether no more can be taken.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>The first values, or all that can be had. The span is valid until the next call.</summary>
    public ReadOnlySpan<double> First(double wanted)
    {
        var values = source.First((int)Math.Min(wanted, cap));
        Length = Math.Max(Length, values.Length);
        HasEnded |= values.Length < wanted || wanted == cap;
        return values;
    }

    /// <summary>The means of adjacent batches from the start, less the first value; null if the run ends sooner.
    /// </summary>
    public double[]? Means(int count, double size)
    {
        var values = First(count * size);
        return values.Length < count * size ? null : Means(values, skipped: 0, count, (int)size);
    }

    /// <summary>The means of batches, less the first value. Each batch is followed by a gap.</summary>
    public static double[] Means(ReadOnlySpan<double> values, int skipped, int count, int size, int gap = 0)
    {
        var means = new double[count];
        for (var i = 0; i < count; i++)
            means[i] = Sums.About(values.Slice(skipped + i * (size + gap), size), values[0]) / size;
        if (!double.IsFinite(Sums.About(means, 0)))
            Refuse.IfNotFinite(values);
        return means;
    }
}
