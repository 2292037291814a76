using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Curves from which to judge the end of a transient by eye.</summary>
public static class WarmUpCurves
{
    /// <summary>Welch's moving averages of the mean across runs: n − w points, for the shortest run's n.</summary>
    /// <param name="runs">Independent runs from the same start.</param>
    /// <param name="window">w, the number of values on each side of a point; the first w points have fewer.</param>
    /// <exception cref="CannotEstimateException">The runs are too short for the window.</exception>
    public static double[] Welch(ReadOnlySpan<ReadOnlyMemory<double>> runs, int window)
    {
        Refuse.IfFewerThan(1, runs.Length, "runs");
        var length = int.MaxValue;
        foreach (var run in runs)
            length = Math.Min(length, run.Length);
        Refuse.IfFewerThan(2L * Guard.AtLeast(0, window) + 1, length);

        var origin = runs[0].Span[0];
        using var sums = new Pooled(length + 1);
        sums.Span.Clear();
        foreach (var run in runs)
        {
            var values = run.Span[..length];
            Refuse.IfNotFinite(values);
            for (var i = 0; i < length; i++)
                sums.Span[i + 1] += values[i] - origin;
        }
        for (var i = 0; i < length; i++)
            sums.Span[i + 1] += sums.Span[i];

        var curve = new double[length - window];
        for (var i = 0; i < curve.Length; i++)
        {
            var reach = Math.Min(i, window);
            curve[i] = origin + (sums.Span[i + reach + 1] - sums.Span[i - reach]) / (2 * reach + 1) / runs.Length;
        }
        return curve;
    }

    /// <summary>Schruben's CUSUM curve Sₖ = k(Ȳₙ − Ȳₖ), for k = 1 to n. Without a transient it crosses zero often;
    /// after a low start it rises early and stays positive.</summary>
    /// <exception cref="CannotEstimateException">There are no values, or one is not finite.</exception>
    public static double[] Cusum(ReadOnlySpan<double> series)
    {
        Refuse.IfFewerThan(1, series.Length);
        Refuse.IfNotFinite(series);
        using var bridge = Bridge.Of(series);
        return bridge.Span[1..].ToArray();
    }
}
