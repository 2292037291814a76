using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Queues;

/// <summary>Delays in the first-come, first-served M/G/1 queue, started empty or in the steady state.</summary>
internal sealed record MG1(ServiceTime Service, double Rho, double Lambda = 1, bool StartsEmpty = true) : Truth
{
    /// <remarks>Drawing a stationary start takes 1/(1−ρ) steps.</remarks>
    public double Rho { get; } =
        Valid.Between(Valid.Utilisation(Rho), 0, StartsEmpty ? 1 : 0.99999, "rho, for a stationary start,");

    public double Lambda { get; } = Valid.Positive(Lambda, "lambda");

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

    public override double[]? Autocovariances(int count) =>
        new DepartureChain(this).Autocovariances(count)?.Take(count);

    public override double[]? TransientMeans(int length) => Means(length)?.Take(length);

    public override double? MeanOfAverage(int length) => IsStationary ? Mean : Means(length)?.Average(length);

    public override double? StationaryVarianceOfAverage(int length) =>
        new DepartureChain(this).Autocovariances(length) is { } known ? VarianceFrom([.. known.Head], length) : null;

    private Settling? Means(int length) => IsStationary ? new([], Mean!.Value) : new DepartureChain(this).Means(length);
}
