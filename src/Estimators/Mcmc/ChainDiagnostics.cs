using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Mcmc;

/// <summary>The three numbers that Vehtari and others ask of every quantity that a sampler draws.</summary>
/// <param name="RHat">The recommended R-hat, which should be below 1.01.</param>
/// <param name="BulkEffectiveSize">The bulk effective size, which should be over 100 for each chain.</param>
/// <param name="TailEffectiveSize">The same for the tails; NaN if no value is above the quantile at 0.95.</param>
public readonly record struct ChainDiagnostics(double RHat, double BulkEffectiveSize, double TailEffectiveSize)
{
    /// <summary>Of chains of equal length. It is faster than asking for each, since it sorts the values once.
    /// </summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    public static ChainDiagnostics Of(ReadOnlySpan<ReadOnlyMemory<double>> chains)
    {
        var vehtari = new Vehtari();
        using var set = new ChainSet(chains, split: true, Vehtari.LeastLength);
        using var ranking = new RankOrder(set.Values);
        ranking.WriteScores(set.Values);
        var (bulkRHat, bulkSize) = (Mcmc.RHat.Basic(set), vehtari.EffectiveSize(set));

        // The halves of an odd chain leave out its middle value, which the quantiles include.
        double[] probabilities = [0.05, 0.5, 0.95], quantiles = new double[3];
        for (var i = 0; i < 3; i++)
        {
            quantiles[i] = chains[0].Length % 2 == 0
                ? ranking.Quantile(probabilities[i])
                : PooledDraws.Quantile(chains, probabilities[i]);
        }

        var tail = quantiles[2] < ranking.Quantile(1)
            ? Math.Min(vehtari.IndicatorSize(chains, quantiles[0]), vehtari.IndicatorSize(chains, quantiles[2]))
            : double.NaN;
        ranking.WriteFoldedScores(set.Values, quantiles[1]);
        return new(
            Moments.Reach(set.Values) == 0 ? bulkRHat : Math.Max(bulkRHat, Mcmc.RHat.Basic(set)), bulkSize, tail);
    }
}
