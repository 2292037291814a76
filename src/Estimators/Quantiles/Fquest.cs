using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Quantiles;

/// <summary>Lolos and others, "A fixed-sample-size method for estimating steady-state quantiles". It deletes a warm-up,
/// and pools the areas with the batch quantiles if both look independent and normal. Otherwise it gives the hull of
/// three cautious intervals.</summary>
internal sealed record Fquest(double P) : IIntervalEstimator
{
    private const int FirstCount = 50, FirstSize = 500;
    private const double Significance = 0.3;

    private static readonly int[] Counts = [32, 24, 16, 10];

    private static readonly Func<QuantileBatches, double>[] Tests =
    [
        batches => VonNeumann.TwoSided(batches.Areas), batches => ShapiroWilk.PValue(batches.Areas),
        batches => VonNeumann.TwoSided(batches.Quantiles), batches => ShapiroWilk.PValue(batches.Quantiles),
    ];

    public double P { get; } = Guard.Probability(P);

    public Interval Estimate(ReadOnlySpan<double> series, double level)
    {
        Refuse.IfFewerThan((long)FirstCount * Sections.LeastSize(P), series.Length);
        Refuse.IfNotFinite(series);
        var kept = series[WarmUp(series)..];
        for (int i = 0, passed = 0; ; i++)
        {
            var used = kept[(kept.Length % Counts[i])..];
            var batches = QuantileBatches.Of(used, Counts[i], P);
            while (passed < Tests.Length && Tests[passed](batches) > Significance)
                passed++;
            if (passed == Tests.Length || i == Counts.Length - 1)
                return IntervalFrom(used, batches, isTrusted: passed == Tests.Length, level);
        }
    }

    /// <summary>The first batch size at which the areas look independent, or the largest that fits.</summary>
    private int WarmUp(ReadOnlySpan<double> series)
    {
        var largest = series.Length / FirstCount;
        var size = Math.Min(FirstSize, largest);
        for (var test = 0; size < largest; test++, size = Math.Min((int)Math.Round(Math.Sqrt(2) * size), largest))
        {
            var areas = QuantileBatches.Of(series[..(FirstCount * size)], FirstCount, P).Areas;
            if (VonNeumann.TwoSided(areas) > Significance * Math.Exp(-0.2 * Math.Pow(test, 2.3)))
                break;
        }

        return size;
    }

    private Interval IntervalFrom(ReadOnlySpan<double> used, QuantileBatches batches, bool isTrusted, double level)
    {
        using var copy = Pooled.CopyOf(used);
        var (q, b, n) = (Order.Quantile(copy.Span, P), batches.Areas.Length, used.Length);
        var byAreas = Sums.Squares(batches.Areas, 0) / b;
        var byQuantiles = n / b * Sums.Squares(batches.Quantiles, q) / (b - 1);
        if (isTrusted)
            return new TavcEstimate(q, (b * byAreas + (b - 1) * byQuantiles) / (2 * b - 1), 2 * b - 1, n).At(level);

        var half = Math.Max(
            CriticalValue.Student(level, b) * Math.Sqrt(byAreas / n),
            CriticalValue.Student(level, b - 1) * Math.Sqrt(byQuantiles / n));
        double mean = Moments.Mean(batches.Quantiles), phi = Math.Max(0, Moments.LagOneCorrelation(batches.Quantiles));
        var skewed = Willink.Around(q, Math.Sqrt((1 + phi) / (1 - phi) * byQuantiles / n), batches.Quantiles, level);
        return new(
            q, Math.Min(Math.Min(q, mean) - half, skewed.Lower), Math.Max(Math.Max(q, mean) + half, skewed.Upper));
    }
}
