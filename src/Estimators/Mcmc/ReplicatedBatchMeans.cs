using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Mcmc;

/// <summary>Argon and Andradóttir, "Replicated batch means for steady-state simulations".</summary>
/// <remarks>Each of M chains is trimmed at the front to b batches of m. σ̂² = m/(Mb−1)·Σ(batch mean − their mean)², on
/// Mb−1 degrees of freedom. The lugsail form is 2σ̂²(m) − σ̂²(⌊m/3⌋), on a third as many, and can be
/// negative.</remarks>
/// <param name="Batching">Gives b and m from the length of one chain.</param>
/// <param name="IsLugsail">Whether the lugsail form is meant.</param>
internal sealed record ReplicatedBatchMeans(Batching Batching, bool IsLugsail = false)
{
    private const int Ratio = 3;

    public TavcEstimate Estimate(ReadOnlySpan<ReadOnlyMemory<double>> chains)
    {
        using var set = new ChainSet(chains, split: false, leastLength: 1);
        var (count, size) = Batching.For(set.Length, set.Count > 1 ? 1 : 2, IsLugsail ? Ratio : 1);
        var (tavc, df) = (Tavc(set, count, size), (double)set.Count * count - 1);
        if (IsLugsail)
            (tavc, df) = (2 * tavc - Tavc(set, set.Length / (size / Ratio), size / Ratio), df / Ratio);
        return Refuse.UnlessSound(new(Moments.Mean(set.Values), tavc, df, set.Values.Length), set.Values);
    }

    private static double Tavc(ChainSet set, int count, int size)
    {
        using var all = new Pooled(set.Count * count);
        for (var i = 0; i < set.Count; i++)
        {
            using var means = Batches.Means(set[i][^(count * size)..], count, size, set.Values[0]);
            means.Span.CopyTo(all.Span[(i * count)..]);
        }

        return size * Moments.Variance(all.Span);
    }
}
