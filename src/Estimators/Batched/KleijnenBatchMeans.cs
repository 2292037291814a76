using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>Batch means on Kleijnen's advice: test at least 100 batches for independence, then report from
/// 10 to 20 longer ones.</summary>
/// <remarks>The size doubles from 1, and ends at ⌊n/100⌋, until von Neumann's one-sided test passes.</remarks>
/// <param name="Batches">How many batches the interval is made from.</param>
/// <param name="Significance">The level of each test.</param>
public sealed record KleijnenBatchMeans(int Batches = 20, double Significance = 0.05) : ITavcEstimator
{
    private const int LeastTested = 100;

    /// <summary>How many batches the interval is made from.</summary>
    public int Batches { get; } = Guard.Between(2, LeastTested, Batches);

    /// <summary>The level of each test.</summary>
    public double Significance { get; } = Guard.Probability(Significance);

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series) => SomeSizePasses(series)
        ? BatchMeans.Estimate(series, Batches, series.Length / Batches)
        : throw Refuse.StillCorrelated(LeastTested);

    private bool SomeSizePasses(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LeastTested);
        using var longest = Numerics.Batches.Means(data.Values, LeastTested, series.Length / LeastTested, origin: 0);
        var passes = VonNeumann.OneSided(longest.Span) > Significance;
        for (var means = data.Values; !passes && means.Length > LeastTested; means = Numerics.Batches.MergePairs(means))
            passes = VonNeumann.OneSided(means) > Significance;
        return passes;
    }
}
