using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Comparison;

/// <summary>The t interval for the differences of paired results, on n−1 degrees of freedom.</summary>
/// <remarks>The two results of a pair may depend on each other, as under common random numbers.</remarks>
public sealed record PairedT : IDifferenceEstimator
{
    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        Refuse.IfUnequal(first.Length, second.Length, "two systems' results");
        using var differences = new Pooled(first.Length);
        for (var i = 0; i < first.Length; i++)
            differences.Span[i] = first[i] - second[i];
        return Iid.Shared.Estimate(differences.Span);
    }
}
