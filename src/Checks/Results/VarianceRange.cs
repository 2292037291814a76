namespace SimOracle.Harness.Checks.Results;

/// <summary>Where an estimator's mean variance lies, as a multiple of the true one.</summary>
/// <param name="Low">The least that the evidence allows.</param>
/// <param name="High">The greatest.</param>
public sealed record VarianceRange(double Low, double High)
{
    /// <summary>As in "0.99 to 1.01", rounded outwards.</summary>
    public override string ToString() => Low is > 0.1 and < 100 && High < 100
        ? Invariant($"{Math.Floor(100 * Low) / 100:F2} to {Math.Ceiling(100 * High) / 100:F2}")
        : Invariant($"{Low:G2} to {High:G2}");
}
