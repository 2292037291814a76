using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Quadratic;

/// <summary>The weight f(t) of an area estimator.</summary>
public enum AreaShape
{
    /// <summary>f₀ = √12, times m/√(m²−1), which makes it unbiased on independent values.</summary>
    F0,

    /// <summary>f₂ = √840·(3t² − 3t + ½).</summary>
    F2,

    /// <summary>√8·π·cos 2πt.</summary>
    Cosine,
}

/// <summary>The area estimator: the average of [(1/m)Σ f(k/m)·T(k/m)]².</summary>
/// <param name="Size">The batch size m.</param>
/// <param name="Weight">The weight f.</param>
/// <param name="Overlapping">Whether all n−m+1 windows are used.</param>
public sealed record AreaForm(int Size, AreaShape Weight = AreaShape.F0, bool Overlapping = false)
    : StandardizedForm(Size, Overlapping)
{
    /// <summary>Value j enters each T(k/m) with k/m^(3/2), less 1/√m if j ≤ k.</summary>
    internal override double Expectation(StationaryRun run)
    {
        var common = Enumerable.Range(1, Size).Sum(k => F(k) * k / Size);
        var (area, later) = (new double[Size], 0.0);
        for (var j = Size; j > 0; j--)
            area[j - 1] = (common - (later += F(j))) / (Size * Math.Sqrt(Size));
        return run.Variance(area);
    }

    private protected override void AddBatchTo(double[,] batch)
    {
        var area = new double[Size];
        for (var k = 1; k <= Size; k++)
            Rows.AddScaled(area, F(k) / Size, Bridge(k));
        AddSquare(batch, 1, area);
    }

    private double F(int k) => ((double)k / Size, Weight) switch
    {
        (_, AreaShape.F0) => Math.Sqrt(12 / (1 - 1.0 / Size / Size)),
        (var t, AreaShape.F2) => Math.Sqrt(840) * (3 * t * t - 3 * t + 0.5),
        (var t, AreaShape.Cosine) => Math.Sqrt(8) * Math.PI * double.CosPi(2 * t),
        _ => throw new ArgumentException($"There is no area weight {Weight}."),
    };
}
