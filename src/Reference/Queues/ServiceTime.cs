namespace SimOracle.Reference.Queues;

/// <summary>The shape of a service time's distribution, scaled to a mean of 1.</summary>
internal abstract record ServiceTime
{
    /// <summary>E[Sᵏ].</summary>
    public abstract double Moment(int k);

    /// <summary>The probabilities that 0, 1, … customers arrive during one service, at utilisation ρ.</summary>
    public abstract IEnumerable<double> Arrivals(double rho);

    private static IEnumerable<double> Series(double first, Func<int, double> ratio)
    {
        for (var (k, term) = (1, first); ; term *= ratio(k++))
            yield return term;
    }

    /// <summary>Always 1.</summary>
    public sealed record Deterministic : ServiceTime
    {
        public override double Moment(int k) => 1;

        public override IEnumerable<double> Arrivals(double rho) => Series(Math.Exp(-rho), k => rho / k);
    }

    /// <summary>The sum of equal exponential stages.</summary>
    public sealed record Erlang(int Stages) : ServiceTime
    {
        public int Stages { get; } = Valid.Between(Stages, 1, 100, "stages");

        public override double Moment(int k) => k == 0 ? 1 : Moment(k - 1) * (Stages + k - 1) / Stages;

        public override IEnumerable<double> Arrivals(double rho) =>
            Series(Math.Pow(1 + rho / Stages, -Stages), k => rho / (rho + Stages) * (Stages + k - 1) / k);
    }

    /// <summary>One of two exponentials, each of which supplies half of the mean.</summary>
    /// <param name="Scv">The squared coefficient of variation.</param>
    public sealed record Hyperexponential(double Scv) : ServiceTime
    {
        public double Scv { get; } = Valid.Between(Scv, 1, 10_000, "scv");

        /// <summary>The probability p of the long branch, whose mean is 1/(2p).</summary>
        public double Rare => (1 - Math.Sqrt((Scv - 1) / (Scv + 1))) / 2;

        public override double Moment(int k) =>
            new Erlang(1).Moment(k) * (Rare / Math.Pow(2 * Rare, k) + (1 - Rare) / Math.Pow(2 * (1 - Rare), k));

        public override IEnumerable<double> Arrivals(double rho) =>
            new Erlang(1).Arrivals(rho / (2 * Rare))
                .Zip(new Erlang(1).Arrivals(rho / (2 * (1 - Rare))), (a, b) => Rare * a + (1 - Rare) * b);
    }
}
