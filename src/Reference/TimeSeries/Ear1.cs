using SimOracle.Reference.Composite;
using SimOracle.Reference.Independent;

namespace SimOracle.Reference.TimeSeries;

/// <summary>Gaver and Lewis's stationary autoregression with exponential values: Xᵢ = φXᵢ₋₁, plus, with probability
/// 1 − φ, a new exponential. Its second moments are those of the Gaussian AR(1) with the same mean and
/// variance.</summary>
internal sealed record Ear1(double Phi, double Scale) : SameSteadyState(new AR1(
    Valid.Probability(Phi, "phi"), Scale, Valid.Positive(Scale, "mean") * Math.Sqrt((1 - Phi) * (1 + Phi))))
{
    public override bool IsStationary => true;

    public override double? Distribution(double x) => new ExponentialValues(Scale).Distribution(x);

    public override double? Quantile(double p) => new ExponentialValues(Scale).Quantile(p);

    // These depend on more than the second moments that it shares with the Gaussian process.
    internal override DerivedSeries? Squares() => null;

    internal override DerivedSeries? Indicators(double p) => null;

    internal override DerivedSeries? NormalScores() => null;
}
