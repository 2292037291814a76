using MathNet.Numerics.LinearAlgebra;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Regression;

/// <summary>Hsieh and Glynn's regression of the running means Ȳ(tᵢ) on α + b/tᵢ, in the limit of a long run.</summary>
/// <remarks>An estimator of α is a list of weights on the running means. With sᵢ = tᵢ/t for the last point t, their
/// covariance tends to σ²/t times Cᵢⱼ = min(1/sᵢ, 1/sⱼ).</remarks>
public sealed class BiasRegression
{
    private readonly double[] fractions;

    /// <summary>The regression at 2 to 1,000 increasing positive <paramref name="times"/>, in any unit.</summary>
    public BiasRegression(IReadOnlyList<double> times)
    {
        Valid.Between(times.Count, 2, 1000, "the number of times");
        fractions = [.. times.Select(time => Valid.Positive(time, "each time") / times[^1])];
        for (var i = 1; i < times.Count; i++)
            Valid.That(times[i] > times[i - 1], $"The times must increase, but {times[i]} follows {times[i - 1]}.");
    }

    /// <summary>The limiting covariance C.</summary>
    public double[,] Covariance() => Dense.Build(fractions.Length, (i, j) => 1 / fractions[Math.Max(i, j)]);

    /// <summary>Γ = C⁻¹, which is tridiagonal because Ȳ is a Brownian motion in 1/t.</summary>
    public double[,] Precision()
    {
        return Dense.Build(fractions.Length, (i, j) =>
            i == j ? Link(i) + (i > 0 ? Link(i - 1) : 0) : Math.Abs(i - j) == 1 ? -Link(Math.Min(i, j)) : 0);

        // 1/(vᵢ − vᵢ₊₁), with v = 1/s, and 0 after the last point.
        double Link(int i) =>
            i + 1 < fractions.Length ? fractions[i] * fractions[i + 1] / (fractions[i + 1] - fractions[i]) : 1;
    }

    /// <summary>The weights of ordinary least squares.</summary>
    public double[] OrdinaryWeights()
    {
        var mean = fractions.Average(s => 1 / s);
        var squares = fractions.Sum(s => (1 / s - mean) * (1 / s - mean));
        return Array.ConvertAll(fractions, s => 1.0 / fractions.Length - mean * (1 / s - mean) / squares);
    }

    /// <summary>The weights of generalized least squares: the first row of (A′ΓA)⁻¹A′Γ, where A has rows (1,
    /// 1/sᵢ).</summary>
    public double[] GeneralizedWeights()
    {
        var design = Matrix<double>.Build.Dense(fractions.Length, 2, (i, j) => j == 0 ? 1 : 1 / fractions[i]);
        var weighted = design.TransposeThisAndMultiply(Matrix<double>.Build.DenseOfArray(Precision()));
        return (weighted * design).Solve(weighted).Row(0).ToArray();
    }

    /// <summary>The limit of an estimator's MSE over that of the plain mean: Σ(sᵢ − sᵢ₋₁)βᵢ², where βᵢ is the weight
    /// that the output between those two points gets.</summary>
    public double MseRatio(IReadOnlyList<double> weights)
    {
        Valid.That(weights.Count == fractions.Length,
            $"There are {weights.Count} weights for {fractions.Length} times.");
        var (ratio, beta) = (0.0, 0.0);
        for (var i = fractions.Length - 1; i >= 0; i--)
        {
            beta += weights[i] / fractions[i];
            ratio += (fractions[i] - (i > 0 ? fractions[i - 1] : 0)) * beta * beta;
        }
        return ratio;
    }
}
