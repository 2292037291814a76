using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Quantiles;

/// <summary>The quantiles of batches, and the signed areas of Alexopoulos and others, "Steady-state quantile
/// estimation using standardized time series".</summary>
internal sealed record QuantileBatches(double[] Quantiles, double[] Areas)
{
    public static QuantileBatches Of(ReadOnlySpan<double> series, int count, double p)
    {
        var size = series.Length / count;
        var batches = new QuantileBatches(new double[count], new double[count]);
        for (var j = 0; j < count; j++)
            (batches.Quantiles[j], batches.Areas[j]) = OfOne(series.Slice(j * size, size), p);
        return batches;
    }

    /// <summary>With q(k) the quantile of the first k values, the area is √12·m^(−3/2)·Σk(q(m) − q(k)). The top of the
    /// lower of two heaps is each q(k) in turn.</summary>
    private static (double Quantile, double Area) OfOne(ReadOnlySpan<double> batch, double p)
    {
        PriorityQueue<double, double> lower = new(), upper = new();
        double m = batch.Length, sum = 0;
        for (var k = 1; k <= batch.Length; k++)
        {
            var value = batch[k - 1];
            if (lower.Count < Order.Rank(k, p))
            {
                var moved = upper.EnqueueDequeue(value, value);
                lower.Enqueue(moved, -moved);
            }
            else
            {
                var moved = lower.EnqueueDequeue(value, -value);
                upper.Enqueue(moved, moved);
            }

            sum += k * (lower.Peek() - batch[0]);
        }

        var area = (lower.Peek() - batch[0]) * m * (m + 1) / 2 - sum;
        return (lower.Peek(), area * Math.Sqrt(12 / (m * m * m)));
    }
}
