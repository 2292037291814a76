namespace SimOracle.Reference.Quadratic;

/// <summary>The weight g(t) of a Cramér–von Mises estimator.</summary>
public enum CramerVonMisesShape
{
    /// <summary>g₀ = 6.</summary>
    G0,

    /// <summary>g₂ = −24 + 150t − 150t².</summary>
    G2,
}

/// <summary>The Cramér–von Mises estimator: the average of (1/m)Σ g(k/m)·T(k/m)².</summary>
/// <param name="Size">The batch size m.</param>
/// <param name="Weight">The weight g.</param>
/// <param name="Overlapping">Whether all n−m+1 windows are used.</param>
public sealed record CramerVonMisesForm(
    int Size, CramerVonMisesShape Weight = CramerVonMisesShape.G0, bool Overlapping = false)
    : StandardizedForm(Size, Overlapping)
{
    /// <inheritdoc/>
    public override bool CanBeNegative => Weight == CramerVonMisesShape.G2;

    internal override double Expectation(StationaryRun run) =>
        Enumerable.Range(1, Size).Sum(k => G(k) * k / Size * k / Size * run.VarianceOfDeviation(0, k, Size));

    private protected override void AddBatchTo(double[,] batch)
    {
        for (var k = 1; k <= Size; k++)
            AddSquare(batch, G(k) / Size, Bridge(k));
    }

    private double G(int k) => ((double)k / Size, Weight) switch
    {
        (_, CramerVonMisesShape.G0) => 6,
        (var t, CramerVonMisesShape.G2) => -24 + 150 * t * (1 - t),
        _ => throw new ArgumentException($"There is no Cramér–von Mises weight {Weight}."),
    };
}
