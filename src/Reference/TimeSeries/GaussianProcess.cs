using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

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
            ? Normal.InvCDF(mean, Math.Sqrt(variance), Valid.Probability(p, "quantile"))
            : null;

    /// <summary>Squares of normals with correlation ρ have the correlation ρ² (Isserlis).</summary>
    internal override DerivedSeries? Squares() =>
        Variance is { } variance ? FromCorrelations(rho => 2 * variance * variance * rho * rho) : null;

    internal override DerivedSeries? Indicators(double p)
    {
        var z = Normal.InvCDF(0, 1, Valid.Probability(p, "quantile"));
        return FromCorrelations(rho => rho == 1 ? p * (1 - p) : IndicatorCovariance(z, rho));
    }

    internal override DerivedSeries? NormalScores() => DerivedSeries.Of(this);

    /// <summary>Sheppard's formula: (1/2π)∫exp(−z²/(1 + sin θ))dθ from 0 to arcsin ρ.</summary>
    private static double IndicatorCovariance(double z, double rho) => GaussLegendreRule.Integrate(
        angle => Math.Exp(-z * z / (1 + Math.Sin(angle))), 0, Math.Asin(rho),
        Math.Abs(rho) switch { < 0.01 => 6, < 0.9 => 32, _ => 256 }) / (2 * Math.PI);

    /// <summary>Null if the correlations outlast four million lags.</summary>
    private DerivedSeries? FromCorrelations(Func<double, double> covarianceAt)
    {
        for (var lags = 1 << 10; lags <= 1 << 22 && Autocovariances(lags) is [> 0, ..] known; lags *= 2)
        {
            if (known.Skip(lags / 2).Any(r => Math.Abs(r) > 1e-15 * known[0]))
                continue;
            var derived = Array.ConvertAll(known[..(lags / 2)], r => covarianceAt(r / known[0]));
            return new(derived[0], 2 * derived.Sum() - derived[0], 2 * derived.Select((r, lag) => lag * r).Sum());
        }

        return null;
    }
}
