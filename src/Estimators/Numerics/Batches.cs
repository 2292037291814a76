namespace SimOracle.Estimators.Numerics;

/// <summary>Means of adjacent and of overlapping batches.</summary>
internal static class Batches
{
    /// <summary>The means of the first <paramref name="count"/> batches, each less the origin.</summary>
    public static Pooled Means(ReadOnlySpan<double> series, int count, int size, double origin)
    {
        var means = new Pooled(count);
        var span = means.Span;
        for (var i = 0; i < span.Length; i++)
            span[i] = size == 1 ? series[i] - origin : Sums.About(series.Slice(i * size, size), origin) / size;
        return means;
    }

    /// <summary>Σ(window mean − mean of all)², over windows that start <paramref name="step"/> apart.</summary>
    public static double WindowSquares(ReadOnlySpan<double> series, int size, int step)
    {
        var origin = series[0];
        var window = Sums.About(series[..size], origin) - size * (Sums.About(series, origin) / series.Length);
        var squares = window * window;
        var entering = series[size..];
        var leaving = series[..entering.Length];
        var wait = step;
        for (var i = 0; i < entering.Length; i++)
        {
            window += entering[i] - leaving[i];
            if (--wait == 0)
                (squares, wait) = (squares + window * window, step);
        }
        return squares / size / size;
    }

    /// <summary>Doubles the batch size in place, and returns the part that holds the new means.</summary>
    public static Span<double> MergePairs(Span<double> means)
    {
        var merged = means[..(means.Length / 2)];
        for (var i = 0; i < merged.Length; i++)
            merged[i] = (means[2 * i] + means[2 * i + 1]) / 2;
        return merged;
    }
}
