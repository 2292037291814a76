using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Spectral;

/// <summary>The lag windows as functions.</summary>
internal static class WindowWeights
{
    /// <summary>Weights past the last that is this large are left out, as R's sandwich leaves them.</summary>
    private const double Negligible = 1e-7;

    /// <summary>w(t), for t ≥ 0.</summary>
    public static double Weight(this Window window, double t) => window switch
    {
        Window.QuadraticSpectral => QuadraticSpectral(1.2 * Math.PI * t),
        Window.Truncated => t <= 1 ? 1 : 0,
        _ when t >= 1 => 0,
        Window.Bartlett => 1 - t,
        Window.Parzen => t <= 0.5 ? 1 - 6 * t * t * (1 - t) : 2 * (1 - t) * (1 - t) * (1 - t),
        Window.TukeyHanning => (1 + double.CosPi(t)) / 2,
        _ => Math.Min(1, 2 * (1 - t)),
    };

    /// <summary>How many lags, from 0, have any weight in a window of this width.</summary>
    public static int Lags(this Window window, double width, int length) => (int)Math.Min(length, window switch
    {
        Window.QuadraticSpectral => length,
        Window.Truncated => Math.Floor(width) + 1,
        _ => Math.Max(1, Math.Ceiling(width)),
    });

    /// <summary>The same, without the negligible ones. The quadratic spectral weight is below 0.22/t².</summary>
    public static int LagsThatMatter(this Window window, double width, int length)
    {
        var lags = (int)Math.Min(window.Lags(width, length), 1 + 1500 * width);
        while (lags > 1 && !(Math.Abs(window.Weight((lags - 1) / width)) > Negligible))
            lags--;
        return lags;
    }

    /// <summary>R₀ + 2Σw(j/width)Rⱼ over so many lags of a series with mean 0, and n/(1 + 2Σw²) degrees of freedom.
    /// </summary>
    public static (double Tavc, double DegreesOfFreedom) Sum(
        this Window window, ReadOnlySpan<double> centred, double width, int count)
    {
        using var lags = new Pooled(count);
        Autocovariance.Fill(centred, lags.Span);
        double tavc = lags.Span[0], squares = 1;
        for (var j = 1; j < count; j++)
        {
            var weight = window.Weight(j / width);
            tavc += 2 * weight * lags.Span[j];
            squares += 2 * weight * weight;
        }

        return (tavc, centred.Length / squares);
    }

    private static double QuadraticSpectral(double y) =>
        y < 0.01 ? 1 - y * y * (0.1 - y * y / 280) : 3 * (Math.Sin(y) / y - Math.Cos(y)) / (y * y);
}
