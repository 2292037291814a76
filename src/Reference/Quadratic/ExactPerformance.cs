using MathNet.Numerics;
using SimOracle.Reference.Numerics;
using static System.FormattableString;

namespace SimOracle.Reference.Quadratic;

/// <summary>How a quadratic estimator performs on runs of one length, with no Monte Carlo error.</summary>
/// <remarks>Each answer is computed when first asked for. One that cannot be had is null, and
/// <see cref="Refusal"/> says why.</remarks>
public sealed class ExactPerformance
{
    /// <summary>The longest run for which <see cref="TavcMean"/> is computed.</summary>
    public const int MeanLimit = 10_000_000;

    /// <summary>The longest run for which the variance and the coverage are computed: they take O(n³) time.</summary>
    public const int GaussianLimit = QuadraticForm.MatrixLimit;

    private readonly Truth truth;
    private readonly QuadraticForm form;
    private readonly int length;
    private readonly Lazy<double[]?> covariances;
    private readonly Lazy<Whitened?> whitened;

    /// <summary>The performance of <paramref name="form"/> on <paramref name="length"/> values.</summary>
    /// <exception cref="ArgumentException">The run is too short for the estimator.</exception>
    public ExactPerformance(Truth truth, QuadraticForm form, int length)
    {
        form.CheckLength(length);
        (this.truth, this.form, this.length) = (truth, form, length);
        covariances = new(() => truth.IsStationary && length <= MeanLimit ? truth.Autocovariances(length) : null);
        whitened = new(() => Refusal is null ? Whiten(covariances.Value!) : null);
    }

    /// <summary>Why some answers are null; null if all are known.</summary>
    public string? Refusal =>
        !truth.IsStationary ? "Exact performance needs a stationary scenario: give start=stationary where it applies."
        : length > MeanLimit ? Invariant($"Exact performance stops at length {MeanLimit:N0}: use a study instead.")
        : covariances.Value is null ? "Exact performance needs autocovariances, which are not known here."
        : !truth.IsGaussian ? "The exact variance and coverage need a Gaussian scenario: use a study instead."
        : length > GaussianLimit
            ? Invariant($"The exact variance and coverage stop at length {GaussianLimit:N0}: use a study instead.")
        : null;

    /// <summary>The estimate's expectation tr(QΣ), on any stationary process with known autocovariances.</summary>
    /// <remarks>Negative estimates count, here and in the variance.</remarks>
    public double? TavcMean => covariances.Value is { } known ? form.Expectation(new(known)) : null;

    /// <summary>The estimate's variance 2·tr((QΣ)²), on a stationary Gaussian process.</summary>
    public double? TavcVariance =>
        whitened.Value is { } z ? 2 * Dense.SumOfSquares(z.Form) * z.Variance * z.Variance : null;

    /// <summary>The probability of a negative estimate, and so of no interval, on a stationary Gaussian
    /// process.</summary>
    public double? ProbabilityOfNegative =>
        whitened.Value is not { } z ? null
        : form.CanBeNegative ? Imhof.ProbabilityOfNegative((double[,])z.Form.Clone())
        : 0;

    /// <summary>The probability that x̄ ± t·√(σ̂²/n) covers the mean, given that σ̂² is not negative, on a
    /// stationary Gaussian process.</summary>
    /// <param name="level">The nominal level.</param>
    /// <param name="degreesOfFreedom">Those of t; infinity for the normal quantile.</param>
    public double? Coverage(double level, double degreesOfFreedom)
    {
        var t = CriticalValue(Valid.Probability(level, "level"), degreesOfFreedom);
        if (whitened.Value is not { } z)
            return null;
        var excess = Dense.Build(length, (i, j) => z.Sum[i] * z.Sum[j] / length - t * t * z.Form[i, j]);
        return Imhof.ProbabilityOfNegative(excess) / (1 - ProbabilityOfNegative);
    }

    /// <summary>By bisection on the beta function, because Math.NET's own t quantile fails in the tails.</summary>
    private static double CriticalValue(double level, double df)
    {
        Valid.That(df >= 0.5, $"The degrees of freedom must be at least 0.5, but are {df}.");
        var z = Math.Sqrt(2) * SpecialFunctions.ErfcInv(1 - level);
        return df > 1e6
            ? z + z * (z * z + 1) / (4 * df)
            : Bisection.Least(t => t * t < df
                ? SpecialFunctions.BetaRegularized(0.5, df / 2, t * t / (df + t * t)) >= level
                : SpecialFunctions.BetaRegularized(df / 2, 0.5, df / (df + t * t)) <= 1 - level);
    }

    private Whitened Whiten(double[] known)
    {
        var correlations = Array.ConvertAll(known, r => Math.Abs(r) > 1e-30 * known[0] ? r / known[0] : 0);
        var upper = Dense.Cholesky(Dense.Build(length, (i, j) => correlations[Math.Abs(i - j)]));
        var half = Dense.Transpose(Dense.Product(upper, form.Matrix(length)));
        double[] sum = [.. Enumerable.Range(0, length).Select(i => Rows.Of(upper, i).ToArray().Sum())];
        return new(Dense.Product(upper, half), sum, known[0]);
    }

    /// <summary>The estimate and the sum of the run in terms of z, where x = √variance·U′z: UQU′ and U·1.</summary>
    private sealed record Whitened(double[,] Form, double[] Sum, double Variance);
}
