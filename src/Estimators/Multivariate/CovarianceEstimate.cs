using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Multivariate;

/// <summary>The means of several outputs, with an estimate of Σ = lim n·Cov(means of n).</summary>
public sealed class CovarianceEstimate
{
    private readonly Matrix<double> covariance;
    private readonly Cholesky<double> correlation;

    /// <summary>Wraps an estimate made elsewhere.</summary>
    /// <param name="means">The p means.</param>
    /// <param name="covariance">Σ̂, row by row.</param>
    /// <param name="degreesOfFreedom">Those of Σ̂; infinite for the χ² region.</param>
    /// <param name="length">n.</param>
    /// <exception cref="CannotEstimateException">Σ̂ is not symmetric and positive definite.</exception>
    public CovarianceEstimate(
        ReadOnlySpan<double> means, ReadOnlySpan<double> covariance, double degreesOfFreedom, int length)
    {
        var p = Guard.AtLeast(1, means.Length, "The number of means");
        Guard.That(covariance.Length == p * p, "The covariance needs a row and a column for each mean.");
        Guard.That(degreesOfFreedom > p - 1, "The degrees of freedom must be above the number of means less 1.");
        (Means, DegreesOfFreedom, Length) = (means.ToArray(), degreesOfFreedom, Guard.AtLeast(1, length));
        this.covariance = Matrix<double>.Build.Dense(p, p, covariance.ToArray());
        correlation = Correlation(this.covariance);
    }

    /// <summary>The mean of each output.</summary>
    public IReadOnlyList<double> Means { get; }

    /// <summary>Those of Σ̂.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>The number of values of each output.</summary>
    public int Length { get; }

    /// <summary>An entry of Σ̂, with outputs counted from 0.</summary>
    public double Covariance(int i, int j) => covariance[i, j];

    /// <summary>Hotelling's region: every μ with n(Ȳ−μ)′Σ̂⁻¹(Ȳ−μ) ≤ νp/(ν−p+1)·F(p, ν−p+1).</summary>
    public Region At(double level)
    {
        double p = Means.Count, df = DegreesOfFreedom, tail = 1 - Guard.Probability(level);
        var limit = double.IsFinite(df)
            ? df * p / (df - p + 1) * Fisher.Upper(tail, p, df - p + 1)
            : ChiSquared.InvCDF(p, level);
        var shadows = Means.Select((mean, i) => Interval.Around(mean, Math.Sqrt(limit * covariance[i, i] / Length)));
        return new Ellipsoid([.. shadows], correlation);
    }

    /// <summary>Vats, Flegal and Jones's effective size n·(det Λ/det Σ̂)^(1/p), with Λ the sample covariance.</summary>
    /// <param name="columns">The outputs that this estimate was made from.</param>
    public double EffectiveSize(ReadOnlySpan<ReadOnlyMemory<double>> columns)
    {
        Guard.That(columns.Length == Means.Count, "Give the columns that the estimate was made from.");
        var marginal = new MultivariateBatchMeans(Batched.Batching.Size(1)).Estimate(columns);
        return Length * Math.Exp((marginal.LogDeterminant() - LogDeterminant()) / Means.Count);
    }

    private double LogDeterminant() => correlation.DeterminantLn + covariance.Diagonal().Sum(Math.Log);

    private static Cholesky<double> Correlation(Matrix<double> covariance)
    {
        var spread = covariance.Diagonal().PointwiseSqrt();
        var scaled = covariance.MapIndexed((i, j, value) => value / spread[i] / spread[j], Zeros.Include);
        var isSymmetric = scaled.EnumerateIndexed().All(e => Math.Abs(e.Item3 - scaled[e.Item2, e.Item1]) < 1e-8);
        return (isSymmetric ? PositiveDefinite.Factor(scaled) : null) ?? throw Refuse.Because(
            $"The covariance is singular, or is not symmetric and positive.",
            "Drop any output that is constant or a combination of the others.");
    }
}
