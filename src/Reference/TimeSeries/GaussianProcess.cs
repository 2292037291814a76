using MathNet.Numerics.Distributions;

namespace SimOracle.Reference.TimeSeries;

/// <summary>A process whose values are jointly normal, so that its mean and variance fix its distribution.</summary>
public abstract record GaussianProcess : Truth
{
    /// <inheritdoc/>
    public override bool IsGaussian => true;

    /// <inheritdoc/>
    public override double? Distribution(double x) =>
        (Mean, Variance) is ({ } mean, { } variance) ? Normal.CDF(mean, Math.Sqrt(variance), x) : null;

    /// <inheritdoc/>
    public override double? Quantile(double p) =>
        (Mean, Variance) is ({ } mean, { } variance)
            ? Normal.InvCDF(mean, Math.Sqrt(variance), Guard.Probability(p, "quantile"))
            : null;
}
