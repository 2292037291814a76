namespace SimOracle.Estimators.Numerics;

/// <summary>Order statistics by selection, in expected linear time. MathNet selects only in whole arrays, not in
/// spans of pooled buffers.</summary>
internal static class Order
{
    /// <summary>⌈np⌉, the rank of the sample quantile, counted from 1. A product that should be whole is taken
    /// as whole: 0.07·100 is not quite 7.</summary>
    public static int Rank(int count, double p) => Math.Clamp((int)Math.Ceiling(count * p * (1 - 1e-14)), 1, count);

    /// <summary>The sample quantile. The values are reordered.</summary>
    public static double Quantile(Span<double> values, double p) => Select(values, Rank(values.Length, p));

    /// <summary>The quantile that interpolates between neighbours, which is R's type 7 and NumPy's default. The values
    /// are reordered.</summary>
    public static double InterpolatedQuantile(Span<double> values, double p)
    {
        var place = 1 + (values.Length - 1) * p;
        var (below, share) = (Select(values, (int)place), place - (int)place);
        var above = share == 0 ? below : Select(values, (int)place + 1);
        return above == below ? below : (1 - share) * below + share * above;
    }

    /// <summary>The value of a rank counted from 1, among finite values, which are reordered.</summary>
    public static double Select(Span<double> values, int rank)
    {
        var k = rank - 1;
        for (var round = 0; values.Length > 12 && round < 100; round++)
        {
            double a = values[values.Length / 4], b = values[values.Length / 2], c = values[^(values.Length / 4)];
            var pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            var below = MoveToFront(values, pivot);
            if (k < below)
            {
                values = values[..below];
                continue;
            }
            // Ties with the pivot are split off only when nothing else would shrink the range.
            if (below == 0 && k < (below = MoveToFront(values, Math.BitIncrement(pivot))))
                return pivot;
            values = values[below..];
            k -= below;
        }
        values.Sort();
        return values[k];
    }

    /// <summary>Moves the values below the limit to the front, without a branch to mispredict, and counts them.
    /// </summary>
    private static int MoveToFront(Span<double> values, double limit)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < limit ? 1 : 0;
        }
        return count;
    }
}
