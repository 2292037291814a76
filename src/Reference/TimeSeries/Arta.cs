using MathNet.Numerics.Distributions;
using SimOracle.Reference.Independent;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.TimeSeries;

/// <summary>F⁻¹(Φ(Z)) for a Gaussian AR(1) Z of variance 1 (Cario and Nelson, "Autoregressive to anything").</summary>
/// <remarks>With cₖ the Hermite coefficients of a function of Z, its autocovariance at lag j is Σcₖ²φ^(jk), by
/// Mehler's formula. Ranks are those of Z, so what depends on ranks alone is the same for every marginal.</remarks>
internal sealed record Arta : Truth
{
    /// <summary>The most values times quadrature points that the means of a transient may take.</summary>
    private const double MostWork = 1e8;

    private const double Step = 0.25;

    private readonly Lazy<Expansion?> values;

    /// <param name="phi">The lag-1 correlation of Z.</param>
    /// <param name="marginal">F.</param>
    /// <param name="start">Z before the first value; null for a stationary start.</param>
    public Arta(double phi, Marginal marginal, double? start)
    {
        Valid.That(Math.Abs(phi) < 1, $"phi must be between -1 and 1, but is {phi}.");
        Marginal = marginal;
        Scores =
            new(phi, 0, Math.Sqrt((1 - phi) * (1 + phi)), start is { } z ? Valid.Between(z, -8, 8, "start") : null);
        values = new(() => Expand(marginal.OfNormal, Variance));
    }

    public Marginal Marginal { get; }

    /// <summary>Z.</summary>
    public AR1 Scores { get; }

    public override double? Mean => Marginal.Law.Mean;

    public override double? Variance => Marginal.Law.Variance;

    public override double? Tavc => values.Value?.Series.Tavc;

    public override double? Gamma => values.Value?.Series.Gamma;

    public override bool IsStationary => Scores.IsStationary;

    public override bool IsGaussian => Marginal == Marginal.Normal;

    public override double[]? Autocovariances(int count) => values.Value is { } known
        ? new Settling(Powers().Select(known.Covariance).Prepend(known.Series.Variance), 0).Take(count)
        : null;

    public override double? Autocorrelation(int lag) => Valid.AtLeast(lag, 0, "lag") == 0
        ? Variance / Variance
        : values.Value?.Covariance(Math.Pow(Scores.Phi, lag)) / Variance;

    public override double? Distribution(double x) => Marginal.Law.Distribution(x);

    public override double? Quantile(double p) => Marginal.Law.Quantile(p);

    public override double? TransientDistribution(int index, double x) => Distribution(x) is > 0 and < 1 and var below
        ? Scores.TransientDistribution(index, Normal.InvCDF(0, 1, below))
        : Distribution(x);

    public override double[]? TransientMeans(int length) => Means(length)?.Take(length);

    public override double? MeanOfAverage(int length) => Means(length)?.Average(length);

    internal override DerivedSeries? Squares() => Mean is { } mean
        ? Expand(z => Math.Pow(Marginal.OfNormal(z) - mean, 2), Marginal.Law.Squares()?.Variance)?.Series
        : null;

    internal override DerivedSeries? Indicators(double p) => Scores.Indicators(p);

    internal override DerivedSeries? NormalScores() => Scores.NormalScores();

    /// <summary>Null if the variance is infinite, or the terms left out could change σ² in the ninth digit.</summary>
    private Expansion? Expand(Func<double, double> function, double? knownVariance)
    {
        if (knownVariance is not { } variance)
            return null;
        var squares = Array.ConvertAll(Hermite.Coefficients(function)[1..], c => c * c);
        var (tavc, gamma, power) = (variance, 0.0, 1.0);
        foreach (var square in squares)
        {
            power *= Scores.Phi;
            tavc += 2 * square * power / (1 - power);
            gamma += 2 * square * power / ((1 - power) * (1 - power));
        }

        var leftOut = 2 * Math.Abs(variance - squares.Sum()) * Math.Abs(power) / (1 - Math.Abs(power));
        return leftOut <= 1e-9 * tavc ? new(squares, new(variance, tavc, gamma)) : null;
    }

    /// <summary>Null if the mean is infinite or nearly so, or the start fades too slowly to follow.</summary>
    private Settling? Means(int length)
    {
        if (Mean is not { } mean)
            return null;
        if (Scores.Start is not { } start)
            return new([], mean);
        var work = Math.Min(length, 40 / (1 - Math.Abs(Scores.Phi))) * 2 * Hermite.Reach / Step;
        return work > MostWork || Marginal.Law is ParetoValues { Shape: < 1.1 }
            ? null
            : new(Powers().Select(power => MeanAt(power * start, Math.Sqrt((1 - power) * (1 + power)))), mean);
    }

    /// <summary>The mean of a value whose Z is normal with this centre and spread, by the trapezoid rule.</summary>
    private double MeanAt(double centre, double spread)
    {
        var sum = 0.0;
        for (var w = -Hermite.Reach; w <= Hermite.Reach && centre + spread * w <= Hermite.Reach; w += Step)
            sum += Marginal.OfNormal(centre + spread * w) * Normal.PDF(0, 1, w);
        return sum * Step;
    }

    /// <summary>φ, φ², … for as long as they matter.</summary>
    private IEnumerable<double> Powers()
    {
        for (var power = Scores.Phi; Math.Abs(power) > 1e-24; power *= Scores.Phi)
            yield return power;
    }

    /// <param name="Squares">cₖ², from k = 1.</param>
    /// <param name="Series">What they sum to.</param>
    private sealed record Expansion(double[] Squares, DerivedSeries Series)
    {
        public double Covariance(double rho)
        {
            var (sum, power) = (0.0, rho);
            for (var k = 0; k < Squares.Length && Math.Abs(power) > 1e-17 * Math.Abs(rho); k++, power *= rho)
                sum += Squares[k] * power;
            return sum;
        }
    }
}
