using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Mcmc;

/// <summary>The R-hat of Margossian and others, "Nested R̂: assessing the convergence of Markov chain Monte Carlo when
/// running many short chains".</summary>
/// <remarks>√(1 + B/W), where B is the variance of the groups' means, and W is the mean over the groups of the variance
/// of
/// their chains' means plus the mean of their chains' variances. Each group should share one start.</remarks>
/// <param name="Groups">How many equal groups of adjacent chains there are.</param>
internal sealed record NestedRHat(int Groups)
{
    public int Groups { get; } = Guard.AtLeast(2, Groups);

    public double Of(ReadOnlySpan<ReadOnlyMemory<double>> chains)
    {
        using var set = new ChainSet(chains, split: false, leastLength: chains.Length > Groups ? 1 : 2);
        if (set.Count % Groups != 0)
            throw Refuse.Because($"{set.Count} chains do not make {Groups} equal groups.", "Change groups.");
        set.Standardise();
        var (means, variances) = set.Summaries();
        var groups = means.Chunk(set.Count / Groups).ToList();
        var within = variances.Average() + groups.Average(group => group.Length > 1 ? Moments.Variance(group) : 0);
        return Math.Sqrt(1 + Moments.Variance([.. groups.Select(group => group.Average())]) / within);
    }
}
