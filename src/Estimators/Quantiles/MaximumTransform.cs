using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Quantiles;

/// <summary>Heidelberger and Lewis's maximum transform, which turns an extreme quantile into a central one of a
/// shorter series. It follows their outline.</summary>
/// <remarks>With v = ⌊ln ½/ln p⌋, the maxima of v values n/v apart have the p-quantile as their pᵛ-quantile, if
/// values so far apart are independent; minima serve below the median. The interval comes from the spread of the
/// same estimate in b batches about the whole run's.</remarks>
/// <param name="P">The quantile's probability.</param>
/// <param name="Batching">How the run is cut.</param>
public sealed record MaximumTransform(double P, Batching Batching) : IIntervalEstimator
{
    /// <summary>The quantile's probability.</summary>
    public double P { get; } = Guard.Probability(P);

    /// <summary>How the run is cut.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 2, leastSize: 1);

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level)
    {
        var (count, size) = Batching.For(series.Length, leastCount: 2, 2 * Sections.LeastSize(P));
        Refuse.IfNotFinite(series);
        using var quantiles = new Pooled(count);
        for (var i = 0; i < count; i++)
            quantiles.Span[i] = Quantile(series.Slice(i * size, size));
        return Sections.About(Quantile(series), quantiles.Span, level);
    }

    private double Quantile(ReadOnlySpan<double> series)
    {
        var (sign, p) = P >= 0.5 ? (1, P) : (-1, 1 - P);
        var v = Math.Max(1, (int)(Math.Log(0.5) / Math.Log(p)));
        using var buffer = new Pooled(series.Length / v);
        var maxima = buffer.Span;
        maxima.Fill(double.NegativeInfinity);
        for (var j = 0; j < v; j++)
        {
            var part = series.Slice(j * maxima.Length, maxima.Length);
            for (var i = 0; i < part.Length; i++)
                maxima[i] = double.MaxNative(maxima[i], sign * part[i]);
        }
        return sign * Order.Quantile(maxima, Math.Pow(p, v));
    }
}
