using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Mcmc;

/// <summary>Statistics of all the chains' values taken together.</summary>
internal static class PooledDraws
{
    public static double Quantile(ReadOnlySpan<ReadOnlyMemory<double>> chains, double p)
    {
        using var all = new ChainSet(chains, split: false, leastLength: 1);
        return Order.InterpolatedQuantile(all.Values, p);
    }

    /// <summary>The mean, and the sample variance with divisor n − 1.</summary>
    public static (double Mean, double Variance) MeanAndVariance(ReadOnlySpan<ReadOnlyMemory<double>> chains)
    {
        using var all = new ChainSet(chains, split: false, leastLength: 2);
        var (mean, variance) = (Moments.Mean(all.Values), Moments.Variance(all.Values));
        Refuse.UnlessSound(new(mean, variance, 1, 1), all.Values);
        return (mean, variance);
    }
}
