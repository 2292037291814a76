using MathNet.Numerics;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Quantiles;

/// <summary>A quantile of independent values, with the distribution-free interval between two order statistics.
/// </summary>
/// <remarks>The estimate is the value of rank ⌈np⌉. The ends' ranks leave at most α/2 of the binomial law on each
/// side, so coverage is at least the level, with ties too.</remarks>
/// <param name="P">The quantile's probability.</param>
public sealed record OrderStatisticQuantile(double P) : IIntervalEstimator
{
    /// <summary>The quantile's probability.</summary>
    public double P { get; } = Guard.Probability(P);

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level)
    {
        var (n, tail) = (series.Length, (1 - Guard.Probability(level)) / 2);
        Refuse.IfFewerThan((long)Math.Ceiling(Math.Log(tail) / Math.Log(Math.Max(P, 1 - P))), n, "independent values");
        Refuse.IfNotFinite(series);
        using var values = Pooled.CopyOf(series);
        var estimate = Order.Quantile(values.Span, P);
        var lower = Order.Select(values.Span, LowerRank(n, P, tail));
        var upper = Order.Select(values.Span, n + 1 - LowerRank(n, 1 - P, tail));
        return new(estimate, lower, upper);
    }

    /// <summary>The greatest l with P(Binomial(n, p) &lt; l) ≤ tail.</summary>
    private static int LowerRank(int n, double p, double tail)
    {
        int low = 1, high = n;
        while (low < high)
        {
            var middle = high - (high - low) / 2;
            (low, high) = SpecialFunctions.BetaRegularized(n - middle + 1, middle, 1 - p) <= tail
                ? (middle, high)
                : (low, middle - 1);
        }
        return low;
    }
}
