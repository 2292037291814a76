using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.StandardizedSeries;

/// <summary>Which sums of squares over a run's batches are pooled into an estimate of σ².</summary>
[Flags]
internal enum Pooling
{
    BatchMeans = 1,
    Area = 2,
    Maximum = 4,
}

/// <summary>The independent χ² statistics of Schruben, "Confidence interval estimation using standardized time series".
/// </summary>
internal static class BatchSquares
{
    /// <summary>Their sum over its degrees of freedom. The maximum is that of sign·Sₖ.</summary>
    public static (double Tavc, int DegreesOfFreedom) Pool(ReadOnlySpan<double> x, int size, Pooling pooling, int sign)
    {
        var (count, sum, df) = (x.Length / size, 0.0, 0);
        if (pooling.HasFlag(Pooling.BatchMeans))
            (sum, df) = (BatchMeans.Estimate(x, count, size).Tavc * (count - 1), count - 1);
        for (var i = 0; i < count && pooling != Pooling.BatchMeans; i++)
        {
            using var bridge = Bridge.Of(x.Slice(i * size, size));
            if (pooling.HasFlag(Pooling.Area))
                (sum, df) = (sum + 12 * Math.Pow(Sums.About(bridge.Span, 0), 2) / (Math.Pow(size, 3) - size), df + 1);
            if (pooling.HasFlag(Pooling.Maximum))
                (sum, df) = (sum + SquaredPeak(bridge.Span, sign), df + 3);
        }

        return (sum / df, df);
    }

    /// <summary>m·s²/(k(m−k)), where sign·Sₖ peaks at s, at 0 &lt; k &lt; m. It tends to σ² times χ² on 3.</summary>
    public static double SquaredPeak(ReadOnlySpan<double> bridge, int sign)
    {
        var (m, k) = (bridge.Length - 1, 1 + Bridge.Peak(bridge[1..^1], sign));
        return m * bridge[k] * bridge[k] / ((double)k * (m - k));
    }
}
