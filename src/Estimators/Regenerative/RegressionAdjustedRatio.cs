using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Regenerative;

/// <summary>Heidelberger and Lewis's regression-adjusted ratio, which extrapolates the bias away.</summary>
/// <remarks>Each group of cycles is cut into 1, 2 and 4 subsamples. The average ratio is regressed on 1/size, and
/// the groups' intercepts give a t interval. Cycles that fill no subsample are left out.</remarks>
/// <param name="Groups">The number of groups.</param>
public sealed record RegressionAdjustedRatio(int Groups = 10) : ICycleEstimator
{
    private static readonly int[] Cuts = [1, 2, 4];
    private static readonly double[] Weights =
        LeastSquares.InterceptWeights([.. Cuts.Select(c => (double)c)], degree: 1);

    /// <summary>The number of groups.</summary>
    public int Groups { get; } = Guard.Between(2, 1_000_000, Groups);

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var totals = new CycleTotals(cycles, Groups * Cuts[^1]);
        using var intercepts = new Pooled(Groups);
        intercepts.Span.Clear();
        var groupSize = totals.Count / Groups / Cuts[^1] * Cuts[^1];
        for (var j = 0; j < Cuts.Length; j++)
        {
            var size = groupSize / Cuts[j];
            for (var first = 0; first < Groups * groupSize; first += size)
                intercepts.Span[first / groupSize] += Weights[j] * totals.Offset(first, size) / Cuts[j];
        }
        return Iid.Interval(intercepts.Span, level).Plus(totals.Ratio);
    }
}
