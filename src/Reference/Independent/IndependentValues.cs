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

    /// <summary>The fourth central moment over the squared variance; null if it is infinite or not known.</summary>
    internal virtual double? Kurtosis => null;

    internal override DerivedSeries? Squares() => DerivedSeries.Independent((Kurtosis - 1) * Variance * Variance);

    internal override DerivedSeries? Indicators(double p) => Quantile(p) is { } q && Distribution(q) is { } below
        ? DerivedSeries.Independent(below * (1 - below))
        : null;

    internal override DerivedSeries? NormalScores() => Variance == 0 ? null : DerivedSeries.Independent(1);
}
