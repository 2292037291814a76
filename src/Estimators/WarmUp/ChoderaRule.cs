using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Spectral;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Chodera, "A simple method for automated equilibration detection in molecular simulations": delete the d
/// that leaves the most effective values, (n − d + 1)/g, with g the <see cref="StatisticalInefficiency"/> of the rest.
/// </summary>
/// <remarks>A wild first value makes the whole run look independent, so then it deletes nothing. Each lag's sum of
/// products is carried from one d to the next, so the fast form takes O(n^1.5) time at worst.</remarks>
internal sealed record ChoderaRule(bool IsFast = true) : IWarmUpRule
{
    public int Truncation(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, leastLength: 4);
        var x = data.Values;
        var (n, scale) = (x.Length, data.IsConstant ? 1 : data.Scale);

        // Measured from the last value, the sums over any settled end lose no digits.
        using Pooled tailSums = new(n + 1), products = new(n);
        tailSums.Span[n] = 0;
        for (var i = n - 1; i >= 0; i--)
            tailSums.Span[i] = tailSums.Span[i + 1] + (x[i] = (series[i] - series[^1]) / scale);
        var summedFrom = new int[n];
        for (var lag = 0; lag < n; lag++)
            (products.Span[lag], summedFrom[lag]) = (0, n - lag);

        var (best, most) = (0, 0.0);
        for (var d = n - 2; d >= 0; d--)
        {
            var squares = CentredProducts(x, d, 0, tailSums.Span, products.Span, summedFrom);
            var sum = new InefficiencySum(n - d, IsFast);
            while (squares > 0 && sum.WantsMore)
                sum.Add(CentredProducts(x, d, sum.Lag, tailSums.Span, products.Span, summedFrom) / squares);
            var effective = squares > 0 ? (n - d + 1) / sum.Value : 1;
            if (effective >= most)
                (best, most) = (d, effective);
        }

        return best;
    }

    /// <summary>Σ(xᵢ − mean)(xᵢ₊ₗ − mean) over the values from d on.</summary>
    private static double CentredProducts(
        ReadOnlySpan<double> x, int d, int lag, ReadOnlySpan<double> tailSums, Span<double> products, int[] summedFrom)
    {
        products[lag] += Sums.Dot(x[d..summedFrom[lag]], x[(d + lag)..]);
        summedFrom[lag] = d;
        var mean = tailSums[d] / (x.Length - d);
        var ends = tailSums[d] - tailSums[x.Length - lag] + tailSums[d + lag];
        return products[lag] - mean * (ends - (x.Length - d - lag) * mean);
    }
}
