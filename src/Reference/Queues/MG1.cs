using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Queues;

/// <summary>Delays in the first-come, first-served M/G/1 queue, started empty or in the steady state.</summary>
internal sealed record MG1(ServiceTime Service, double Rho, double Lambda = 1, bool StartsEmpty = true) : Truth
{
    /// <summary>The most multiplications that the transient may take: a few seconds.</summary>
    private const double MostWork = 1e10;

    /// <remarks>Drawing a stationary start takes 1/(1−ρ) steps.</remarks>
    public double Rho { get; } =
        Guard.Between(Guard.Utilisation(Rho), 0, StartsEmpty ? 1 : 0.99999, "rho, for a stationary start,");

    public double Lambda { get; } = Guard.Positive(Lambda, "lambda");

    public override double? Mean => W1 * Unit;

    public override double? Variance => (W2 - W1 * W1) * Unit * Unit;

    /// <remarks>Blomqvist's formula.</remarks>
    public override double? Tavc => ((1 + Rho) * (W2 - W1 * W1) + Rho * (W3 - W1 * W2)) / (1 - Rho) * Unit * Unit;

    public override bool IsStationary => !StartsEmpty;

    /// <summary>The mean service time.</summary>
    public double Unit => Rho / Lambda;

    // Takács's recursion for the moments of the delay, in that unit.
    private double W1 => Rho * Service.Moment(2) / (2 * (1 - Rho));

    private double W2 => 2 * W1 * W1 + Rho * Service.Moment(3) / (3 * (1 - Rho));

    private double W3 =>
        Rho * (1.5 * Service.Moment(2) * W2 + Service.Moment(3) * W1 + Service.Moment(4) / 4) / (1 - Rho);

    public override double[]? TransientMeans(int length) => Means(length)?.Take(length);

    public override double? MeanOfAverage(int length) => IsStationary ? Mean : Means(length)?.Average(length);

    /// <summary>Carries the law of the number that a departure leaves behind. If it is 0, the next customer finds the
    /// server idle, and the mean delay grows by (that probability − (1−ρ))/λ.</summary>
    private Settling? Means(int length)
    {
        const double Negligible = 1e-22;
        double[] arrivals = [.. Service.Arrivals(Rho).TakeWhile(p => p > Negligible)];
        double[] law = [1];
        List<double> means = StartsEmpty ? [0] : [];
        for (var (work, excess) = (0.0, Rho); StartsEmpty && means.Count < length && excess > 1e-13 * Rho;)
        {
            if ((work += (double)law.Length * arrivals.Length) > MostWork)
                return null;
            var next = new double[law.Length + arrivals.Length];
            for (var k = 0; k < arrivals.Length; k++)
            {
                next[k] += arrivals[k] * law[0];
                Rows.AddScaled(next.AsSpan(k), arrivals[k], law.AsSpan(1));
            }
            law = next[..(Array.FindLastIndex(next, p => p > Negligible) + 1)];
            excess = Rho - law.Skip(1).Sum() / law.Sum();
            means.Add(means[^1] + excess / Lambda);
        }
        return new(means, Mean!.Value);
    }
}
