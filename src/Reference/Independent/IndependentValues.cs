namespace SimOracle.Reference.Independent;

/// <summary>Independent values from one distribution, of which only the mean and variance need be given.</summary>
public abstract record IndependentValues : Truth
{
    /// <inheritdoc/>
    public override double? Tavc => Variance;

    /// <inheritdoc/>
    public override double? Gamma => Variance * 0;

    /// <inheritdoc/>
    public override bool IsStationary => true;

    /// <inheritdoc/>
    public override double[]? Autocovariances(int count) =>
        Variance is { } variance ? new Numerics.Settling([variance], 0).Take(count) : null;
}
