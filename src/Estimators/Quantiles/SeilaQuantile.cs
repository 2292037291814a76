using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Regenerative;

namespace SimOracle.Estimators.Quantiles;

/// <summary>Seila's regenerative quantile: the t interval for the jackknifed quantiles of groups of cycles.</summary>
/// <remarks>Each group gives 2q − (q′+q″)/2, from its own quantile and those of its two halves. Cycles that fill
/// no group are left out.</remarks>
/// <param name="P">The quantile's probability.</param>
/// <param name="Groups">The number of groups.</param>
public sealed record SeilaQuantile(double P, int Groups = 10) : ICycleEstimator
{
    /// <summary>The quantile's probability.</summary>
    public double P { get; } = Guard.Probability(P);

    /// <summary>The number of groups.</summary>
    public int Groups { get; } = Guard.Between(2, 1_000_000, Groups);

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        Refuse.IfFewerThan(2L * Groups * Sections.LeastSize(P), Sections.Of(cycles, 2 * Groups).Length);
        using Pooled values = Pooled.CopyOf(cycles.Values), quantiles = new(Groups);
        var half = cycles.Count / (2 * Groups);
        for (var i = 0; i < Groups; i++)
        {
            var starts = cycles.Starts[(2 * i * half)..];
            int first = starts[0], middle = starts[half], end = starts[2 * half];
            var halves = Order.Quantile(values.Span[first..middle], P) + Order.Quantile(values.Span[middle..end], P);
            quantiles.Span[i] = 2 * Order.Quantile(values.Span[first..end], P) - halves / 2;
        }
        return Iid.Interval(quantiles.Span, level);
    }
}
