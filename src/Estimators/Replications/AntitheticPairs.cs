using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Replications;

/// <summary>The t interval for the averages of runs 1 and 2, 3 and 4, and so on.</summary>
internal static class AntitheticPairs
{
    /// <summary>The estimate, and the share of the variance of independent runs that pairing saves: minus the
    /// correlation within a pair.</summary>
    public static (TavcEstimate Estimate, double VarianceSaved) Estimate(
        ReadOnlySpan<ReadOnlyMemory<double>> runs, int deleted)
    {
        Refuse.IfFewerThan(4, runs.Length, "runs");
        if (runs.Length % 2 == 1)
            throw Refuse.Because($"{runs.Length} runs do not make pairs.", "Give an even number.");
        var means = new ReplicationDeletion(deleted).Means(runs);
        var pairs = means.Chunk(2).ToList();
        var estimate = Iid.Shared.Estimate([.. pairs.Select(pair => (pair[0] + pair[1]) / 2)]);
        double Spread(int side) => Moments.Variance([.. pairs.Select(pair => pair[side])]);
        return (estimate, 1 - 4 * estimate.Tavc / (Spread(0) + Spread(1)));
    }
}
