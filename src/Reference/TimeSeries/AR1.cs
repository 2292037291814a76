using MathNet.Numerics.Distributions;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.TimeSeries;

/// <summary>The Gaussian autoregression Xᵢ = centre + φ(Xᵢ₋₁ − centre) + sd·εᵢ.</summary>
/// <param name="Phi">The coefficient φ. With |φ| ≥ 1 there is no steady state, and the start must be a number.</param>
/// <param name="Centre">The steady-state mean.</param>
/// <param name="Sd">The standard deviation of the innovation.</param>
/// <param name="Start">The value before the first observation; null for a stationary start.</param>
public sealed record AR1(double Phi, double Centre = 0, double Sd = 1, double? Start = null) : GaussianProcess
{
    /// <summary>The coefficient φ.</summary>
    public double Phi { get; } = Checked(Phi, Start);

    /// <summary>The steady-state mean.</summary>
    public double Centre { get; } = Valid.Finite(Centre, "mean");

    /// <summary>The standard deviation of the innovation.</summary>
    public double Sd { get; } = Valid.Positive(Sd, "sd");

    /// <summary>The value before the first observation; null for a stationary start.</summary>
    public double? Start { get; } = Start is { } value ? Valid.Finite(value, "start") : null;

    /// <inheritdoc/>
    public override double? Mean => Settles ? Centre : null;

    /// <inheritdoc/>
    public override double? Variance => Settles ? Sd * Sd / ((1 - Phi) * (1 + Phi)) : null;

    /// <inheritdoc/>
    public override double? Tavc => Settles ? Sd * Sd / ((1 - Phi) * (1 - Phi)) : null;

    /// <inheritdoc/>
    public override double? Gamma => 2 * Phi * Variance / ((1 - Phi) * (1 - Phi));

    /// <inheritdoc/>
    public override bool IsStationary => Start is null;

    private bool Settles => Math.Abs(Phi) < 1;

    /// <inheritdoc/>
    public override double[]? Autocovariances(int count) =>
        Variance is { } variance ? new Settling(Powers().Prepend(1).Select(p => variance * p), 0).Take(count) : null;

    /// <inheritdoc/>
    public override double? Autocorrelation(int lag) => Settles ? Math.Pow(Phi, Valid.AtLeast(lag, 0, "lag")) : null;

    /// <inheritdoc/>
    public override double? TransientDistribution(int index, double x)
    {
        if (Start is not { } start)
            return Distribution(x);
        var spread = GeometricSums.Of(Phi * Phi, Valid.AtLeast(index, 1, "index")).Last;
        return Normal.CDF(Centre + Math.Pow(Phi, index) * (start - Centre), Sd * Math.Sqrt(spread), x);
    }

    /// <inheritdoc/>
    public override double[] TransientMeans(int length) => Means().Take(length);

    /// <inheritdoc/>
    public override double? MeanOfAverage(int length) =>
        Start is { } start && start != Centre ? Centre + (start - Centre) * MeanPower(length) : Centre;

    /// <inheritdoc/>
    public override double? VarianceOfAverage(int length) =>
        IsStationary ? StationaryVarianceOfAverage(length) : VarianceFromInnovations(length);

    /// <inheritdoc/>
    public override double? StationaryVarianceOfAverage(int length) =>
        VarianceFromInnovations(length) + Variance * Math.Pow(MeanPower(length), 2);

    private static double Checked(double phi, double? start)
    {
        Valid.That(start is not null || Math.Abs(phi) < 1,
            $"phi must be between -1 and 1 for a stationary start, but is {phi}. Change phi, or give start a number.");
        return Valid.Finite(phi, "phi");
    }

    /// <summary>The k-th innovation from the end enters the sum with weight 1 + φ + … + φᵏ⁻¹.</summary>
    private double VarianceFromInnovations(int length) =>
        GeometricSums.Of(Phi, length).Squares / length * Sd * Sd / length;

    /// <summary>The average of φ to φⁿ.</summary>
    private double MeanPower(int length) => Phi * GeometricSums.Of(Phi, length).Last / length;

    private Settling Means() =>
        new(Start is { } start && start != Centre ? Powers().Select(p => Centre + p * (start - Centre)) : [], Centre);

    /// <summary>φ, φ², … for as long as they matter.</summary>
    private IEnumerable<double> Powers()
    {
        for (var power = Phi; Math.Abs(power) > 1e-100; power *= Phi)
            yield return power;
    }
}
