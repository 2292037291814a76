using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Marginals;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Regenerative;

namespace SimOracle.Estimators.Quantiles;

/// <summary>A steady-state quantile, by inverting the interval for the proportion of values below it.</summary>
/// <remarks>With q the sample quantile and h the half-width for the proportion at most q (or below q, if ties make
/// that wider), the ends are the sample quantiles at p − h and p + h. Batches give h for a plain run, and the
/// classical regenerative interval gives it for cycles.</remarks>
/// <param name="P">The quantile's probability.</param>
/// <param name="Batching">How a plain run is cut.</param>
public sealed record InvertedProportion(double P, Batching Batching) : IIntervalEstimator, ICycleEstimator
{
    private static readonly RegenerativeRatio Ratio = new();
    private readonly BatchMeans batchMeans = new(Batching);

    private delegate double HalfWidth(ReadOnlySpan<double> indicators, ReadOnlySpan<int> starts);

    /// <summary>The quantile's probability.</summary>
    public double P { get; } = Guard.Probability(P);

    /// <summary>How a plain run is cut.</summary>
    public Batching Batching { get; } = Batching;

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level)
    {
        Refuse.IfNotFinite(series);
        return Invert(series, series, [], (indicators, _) => batchMeans.Estimate(indicators).At(level).HalfWidth);
    }

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level) => Invert(
        Sections.Of(cycles, leastCount: 2), cycles.Values, cycles.Starts,
        (indicators, starts) => Ratio.Estimate(new(indicators, starts), level).HalfWidth);

    private Interval Invert(
        ReadOnlySpan<double> used, ReadOnlySpan<double> run, ReadOnlySpan<int> starts, HalfWidth find)
    {
        Refuse.IfFewerThan(Sections.LeastSize(P), used.Length);
        using var values = Pooled.CopyOf(used);
        var quantile = Order.Quantile(values.Span, P);
        using Pooled atMost = Indicators.AtMost(quantile, run),
            below = Indicators.AtMost(Math.BitDecrement(quantile), run);
        var h = Math.Max(find(atMost.Span, starts), find(below.Span, starts));
        if (h >= Math.Min(P, 1 - P))
            throw Refuse.Because(
                $"The interval for the proportion {P} ± {h:G2} reaches 0 or 1.", "Make the run longer.");
        return new(quantile, Order.Quantile(values.Span, P - h), Order.Quantile(values.Span, P + h));
    }
}
