using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Regenerative;

namespace SimOracle.Estimators.Quantiles;

/// <summary>What the jackknife of a group's quantile leaves out in turn.</summary>
public enum QuantileJackknife
{
    /// <summary>Each half of the group, as Seila does.</summary>
    Halves,

    /// <summary>Each cycle, as Kleijnen suggests.</summary>
    Cycles,

    /// <summary>Nothing: the plain quantile is used.</summary>
    None,
}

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

    /// <summary>How each group's quantile is jackknifed.</summary>
    public QuantileJackknife Jackknife { get; init => field = Guard.Defined(value); }

    /// <summary>How the groups give the interval.</summary>
    public GroupInterval Kind { get; init => field = Guard.Defined(value); }

    /// <summary>Whether the point estimate is the quantile of all complete cycles. The interval stays the groups'.
    /// </summary>
    public bool EstimatesFromAll { get; init; }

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
            var (parts, others) = Jackknife switch
            {
                QuantileJackknife.Halves => (2,
                    (Order.Quantile(values.Span[first..middle], P) + Order.Quantile(values.Span[middle..end], P)) / 2),
                QuantileJackknife.Cycles => (2 * half, MeanWithoutEachCycle(cycles.Values, starts[..(2 * half + 1)])),
                _ => (1, 0),
            };
            var whole = Order.Quantile(values.Span[first..end], P);
            quantiles.Span[i] = whole + (parts - 1) * (whole - others);
        }

        var interval = Kind.Of(quantiles.Span, level);
        return EstimatesFromAll
            ? interval with { Estimate = Order.Quantile(values.Span[cycles.Starts[0]..cycles.Starts[^1]], P) }
            : interval;
    }

    /// <summary>The group is sorted once. Without a cycle, the quantile is found by stepping over that cycle's places.
    /// </summary>
    private double MeanWithoutEachCycle(ReadOnlySpan<double> values, ReadOnlySpan<int> starts)
    {
        var sorted = values[starts[0]..starts[^1]].ToArray();
        int[] order = [.. Enumerable.Range(0, sorted.Length)], places = new int[sorted.Length];
        Array.Sort(sorted, order);
        for (var place = 0; place < order.Length; place++)
            places[order[place]] = place;
        var quantiles = new double[starts.Length - 1];
        for (var cycle = 0; cycle < quantiles.Length; cycle++)
        {
            var leftOut = places.AsSpan((starts[cycle] - starts[0])..(starts[cycle + 1] - starts[0]));
            leftOut.Sort();
            var wanted = Order.Rank(sorted.Length - leftOut.Length, P) - 1;
            foreach (var place in leftOut)
                wanted += place <= wanted ? 1 : 0;
            quantiles[cycle] = sorted[wanted];
        }

        return Moments.Mean(quantiles);
    }
}
