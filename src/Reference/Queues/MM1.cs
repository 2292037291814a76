using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Queues;

/// <summary>Delays in the first-come, first-served M/M/1 queue.</summary>
/// <param name="Rho">The utilisation λ/μ.</param>
/// <param name="Lambda">The arrival rate.</param>
/// <param name="Start">The number present at time 0, one interarrival time before the first observed
/// arrival; null for a stationary start.</param>
public sealed record MM1(double Rho, double Lambda = 1, int? Start = 0) : MMs(1, Rho, Lambda, Start)
{
    /// <inheritdoc/>
    public override double? Mean => Rho / DrainRate;

    /// <inheritdoc/>
    /// <remarks>Daley's ρ(2 + 5ρ − 4ρ² + ρ³)/(μ²(1−ρ)⁴).</remarks>
    public override double? Tavc => Rho * (2 + Rho * (5 + Rho * (Rho - 4))) / Math.Pow(DrainRate * (1 - Rho), 2);

    /// <inheritdoc/>
    /// <remarks>10ρ²/(μ²(1−ρ)⁶).</remarks>
    public override double? Gamma => 10 * Math.Pow(Rho / (DrainRate * (1 - Rho) * (1 - Rho)), 2);

    /// <inheritdoc/>
    public override double[] Autocovariances(int count) => Spectrum().Take(count);

    /// <inheritdoc/>
    public override double? Autocorrelation(int lag) => Spectrum().At(Valid.AtLeast(lag, 0, "lag")) / Spectrum().At(0);

    /// <inheritdoc/>
    public override double? StationaryVarianceOfAverage(int length) => Spectrum().VarianceOfAverage(length);

    /// <summary>−ln a, where a = 4ρ/(1+ρ)² is the factor by which the past fades with each arrival.</summary>
    internal static double DecayRate(double rho) => NearZero.LogOnePlus((1 - rho) * (1 - rho) / (4 * rho));

    internal override Settling? Means(int length) =>
        Start == 0 ? new Settling(MeansFromEmpty(), Mean!.Value) : base.Means(length);

    /// <summary>The mean grows by (ρ − P(the next arrival waits))/λ. From an empty start that probability is a sum
    /// of the random walk's ladder probabilities, which are Catalan terms.</summary>
    private IEnumerable<double> MeansFromEmpty()
    {
        var a = 4 * Rho / ((1 + Rho) * (1 + Rho));
        var (mean, ladder, shortfall) = (0.0, Rho / (1 + Rho), Rho);
        for (var k = 1.0; shortfall > 0 && ladder > 1e-19 * shortfall; k++)
        {
            yield return mean;
            shortfall -= ladder;
            mean += shortfall / Lambda;
            ladder *= a * (k - 0.5) / (k + 1);
        }
    }

    /// <summary>Daley's Rⱼ = (1−ρ²)/(2πλ²)·∫₀ᵃ t^(j+3/2)·√(a−t)/(1−t)³ dt, by the trapezoid rule in ln ln(a/t).
    /// On that scale one set of nodes resolves every lag, and the pole at t = 1 however near it is.</summary>
    private GeometricMixture Spectrum()
    {
        const double Step = 0.2;
        var rate = DecayRate(Rho);
        var scale = Step * (1 - Rho) * (1 + Rho) / (2 * Math.PI * Lambda * Lambda);
        var terms = new List<(double Weight, double Rate)>();
        for (var node = 16; Math.Exp(node * Step) > 1e-13 * Math.Min(rate, 1e-3); node--)
        {
            var u = Math.Exp(node * Step);
            var density = Math.Exp(-3 * rate - 2.5 * u) * Math.Sqrt(NearZero.OneMinusExp(u))
                / Math.Pow(NearZero.OneMinusExp(rate + u), 3);
            terms.Add((scale * density * u, rate + u));
        }
        return new(terms);
    }
}
