using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Mcmc;

/// <summary>The R-hat of Vats and Knudson, "Revisiting the Gelman–Rubin diagnostic".</summary>
/// <remarks>√((n−1)/n + σ̂²/(n·s²)), with σ̂² by replicated lugsail batch means and s² the variance of all the values.
/// It
/// is a function of the effective size, and lies far nearer 1 than the other forms.</remarks>
internal sealed record VatsKnudson(Batching Batching)
{
    /// <summary>The R-hat of as many effective values as fix a mean to 5% of the sd, in whole width, at level 0.95.
    /// </summary>
    public static double Limit(int chains) =>
        Math.Sqrt(1 + chains / Math.Pow(2 * CriticalValue.Normal(0.95) / 0.05, 2));

    public double Of(ReadOnlySpan<ReadOnlyMemory<double>> chains)
    {
        var tavc = new ReplicatedBatchMeans(Batching, IsLugsail: true).Estimate(chains).Tavc;
        var (variance, n) = (PooledDraws.MeanAndVariance(chains).Variance, (double)chains[0].Length);
        return variance > 0 ? Math.Sqrt((n - 1) / n + tavc / (n * variance)) : throw Refuse.Constant();
    }
}
