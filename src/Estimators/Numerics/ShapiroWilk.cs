using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SimOracle.Estimators.Numerics;

/// <summary>Shapiro and Wilk's test of normality, by Royston's "Remark AS R94", for 6 to 5,000 values. MathNet has
/// none.</summary>
internal static class ShapiroWilk
{
    private static readonly ConcurrentDictionary<int, double[]> WeightsByCount = new();

    /// <summary>W, which is near 1 for normal values; NaN if they are all equal.</summary>
    public static double Statistic(ReadOnlySpan<double> values)
    {
        using var data = new Rescaled(values, leastLength: 6);
        data.Values.Sort();
        var fit = Sums.Dot(data.Values, WeightsByCount.GetOrAdd(values.Length, Weights));
        return Math.Min(1, fit * fit / Sums.Squares(data.Values, 0));
    }

    /// <summary>Values that are all equal get 1: they show no departure from a normal law of no spread.</summary>
    public static double PValue(ReadOnlySpan<double> values)
    {
        double n = values.Length, y = Math.Log(1 - Statistic(values)), logN = Math.Log(n);
        if (!double.IsFinite(y))
            return 1;
        var z = n >= 12
            ? (y - Polynomial.Evaluate(logN, -1.5861, -0.31082, -0.083751, 0.0038915))
                / Math.Exp(Polynomial.Evaluate(logN, -0.4803, -0.082676, 0.0030302))
            : (-Math.Log(0.459 * n - 2.273 - y) - Polynomial.Evaluate(n, 0.544, -0.39978, 0.025054, -0.0006714))
                / Math.Exp(Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322));
        return CriticalValue.Above(z, double.PositiveInfinity);
    }

    private static double[] Weights(int n)
    {
        var scores = Enumerable.Range(1, n).Select(i => Normal.InvCDF(0, 1, (i - 0.375) / (n + 0.25))).ToArray();
        double squares = Sums.Squares(scores, 0), u = 1 / Math.Sqrt(n);
        var last = scores[^1] / Math.Sqrt(squares)
            + Polynomial.Evaluate(u, 0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056);
        var nextToLast = scores[^2] / Math.Sqrt(squares)
            + Polynomial.Evaluate(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
        var factor = Math.Sqrt(
            (1 - 2 * last * last - 2 * nextToLast * nextToLast) / Sums.Squares(scores.AsSpan(2..^2), 0));
        return [-last, -nextToLast, .. scores[2..^2].Select(score => score * factor), nextToLast, last];
    }
}
