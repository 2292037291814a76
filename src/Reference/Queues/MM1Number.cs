namespace SimOracle.Reference.Queues;

/// <summary>The number in an M/M/1 system in continuous time. Every answer is weighted by time.</summary>
/// <param name="Rho">The utilisation λ/μ.</param>
/// <param name="Lambda">The arrival rate.</param>
internal sealed record MM1Number(double Rho, double Lambda) : Truth
{
    public double Rho { get; } = Valid.Utilisation(Rho);

    public double Lambda { get; } = Valid.Positive(Lambda, "lambda");

    public override double? Mean => Rho / (1 - Rho);

    public override double? Variance => Mean / (1 - Rho);

    /// <remarks>2ρ(1+ρ)/(μ(1−ρ)⁴), per unit time.</remarks>
    public override double? Tavc => 2 * Rho * Rho * (1 + Rho) / (Lambda * Math.Pow(1 - Rho, 4));

    /// <remarks>Each customer ends two pieces: one by coming, one by going.</remarks>
    internal override double ValuesPerUnitTime => 2 * Lambda;

    public override double? Distribution(double x) => x < 0 ? 0 : 1 - Math.Pow(Rho, Math.Floor(x) + 1);

    public override double? Quantile(double p) =>
        Math.Max(0, Math.Ceiling(Math.Log(1 - Valid.Probability(p, "quantile")) / Math.Log(Rho) - 1e-12) - 1);
}
