namespace SimOracle.Estimators.Batched;

/// <summary>Vats and Flegal's lugsail batch means, which turn the usual low bias into a high one.</summary>
/// <remarks>σ̂² = (σ̂²(m) − c·σ̂²(⌊m/r⌋))/(1−c). The degrees of freedom are those of σ̂²(m), divided by the factor
/// by which the variance grows: 3 for the usual r = 3 and c = ½. It can come out negative.</remarks>
/// <param name="Batching">Gives the longer size, m.</param>
/// <param name="Ratio">r, the ratio of the two sizes.</param>
/// <param name="Weight">c, the weight of the shorter size.</param>
/// <param name="Overlapping">Whether the batches overlap.</param>
public sealed record Lugsail(Batching Batching, int Ratio = 3, double Weight = 0.5, bool Overlapping = false)
    : ITavcEstimator
{
    /// <summary>Gives the longer size.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 2, leastSize: Ratio);

    /// <summary>The ratio of the two sizes.</summary>
    public int Ratio { get; } = Guard.AtLeast(2, Ratio);

    /// <summary>The weight of the shorter size.</summary>
    public double Weight { get; } = Guard.Probability(Weight);

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var (_, size) = Batching.For(series.Length, leastCount: 2, leastSize: Ratio);
        var longer = BatchMeans.OfSize(series, size, Overlapping);
        var shorter = BatchMeans.OfSize(series, size / Ratio, Overlapping);
        double c = Weight, r = Ratio, shared = Overlapping ? (1.5 - 0.5 / r) / r : 1 / r;
        var growth = (1 - 2 * c * shared + c * c / r) / ((1 - c) * (1 - c));
        var tavc = (longer.Tavc - c * shorter.Tavc) / (1 - c);
        var df = longer.DegreesOfFreedom / growth;
        return df >= 1 - 1e-9
            ? Refuse.UnlessSound(longer with { Tavc = tavc, DegreesOfFreedom = df }, series)
            : throw Refuse.Because($"The batches give only {df:F2} degrees of freedom.", "Use more of them.");
    }
}
