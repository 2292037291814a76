using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>Flyvbjerg and Petersen, "Error estimates on averages of correlated data": average adjacent pairs again and
/// again. The block size is that of Lee and others, "Strategies for improving the efficiency of quantum Monte Carlo
/// calculations".</summary>
/// <remarks>With e_B the standard error from b blocks of B values, it takes the least B with B³ &gt; 2n(e_B/e₁)⁴, on
/// b−1
/// degrees of freedom.</remarks>
internal sealed record Reblocking : ITavcEstimator
{
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, leastLength: 4);
        if (data.IsConstant)
            return data.Answer(0, series.Length - 1);
        double n = series.Length, unblocked = Moments.Variance(data.Values) / n, size = 1;
        for (var blocks = data.Values; blocks.Length >= 2; blocks = Batches.MergePairs(blocks), size *= 2)
        {
            var squaredError = Moments.Variance(blocks) / blocks.Length;
            if (size * size * size > 2 * n * Math.Pow(squaredError / unblocked, 2))
                return data.Answer(n * squaredError, blocks.Length - 1);
        }

        throw Refuse.TooShortForItsCorrelation();
    }
}
