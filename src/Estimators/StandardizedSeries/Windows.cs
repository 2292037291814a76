namespace SimOracle.Estimators.StandardizedSeries;

/// <summary>What the overlapping estimators of this family share.</summary>
internal static class Windows
{
    /// <summary>The degrees of freedom for all windows of a run, given the limits of Var(σ̂²)·b/σ⁴ for adjacent
    /// and for overlapping batches. The first batch counts as adjacent, which is exact when n = m.</summary>
    public static double DegreesOfFreedom(int length, int size, double adjacent, double overlapping) =>
        2 / adjacent + 2 * ((double)length / size - 1) / overlapping;
}
