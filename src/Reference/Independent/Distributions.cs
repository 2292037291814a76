using MathNet.Numerics.Distributions;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Independent;

/// <summary>Independent exponential values.</summary>
/// <param name="Scale">Their mean.</param>
public sealed record ExponentialValues(double Scale = 1) : IndependentValues
{
    /// <summary>Their mean.</summary>
    public double Scale { get; } = Valid.Positive(Scale, "mean");

    /// <inheritdoc/>
    public override double? Mean => Scale;

    /// <inheritdoc/>
    public override double? Variance => Scale * Scale;

    internal override double? Kurtosis => 9;

    /// <inheritdoc/>
    public override double? Distribution(double x) => NearZero.OneMinusExp(Math.Max(0, x) / Scale);

    /// <inheritdoc/>
    public override double? Quantile(double p) => -Scale * NearZero.LogOnePlus(-Valid.Probability(p, "quantile"));
}

/// <summary>Independent values whose logarithms are normal.</summary>
/// <param name="Mu">The mean of the logarithm.</param>
/// <param name="Sigma">The standard deviation of the logarithm.</param>
public sealed record LognormalValues(double Mu = 0, double Sigma = 1) : IndependentValues
{
    /// <summary>The mean of the logarithm.</summary>
    public double Mu { get; } = Valid.Between(Mu, -100, 100, "mu");

    /// <summary>The standard deviation of the logarithm.</summary>
    public double Sigma { get; } = Valid.Between(Sigma, 1e-9, 10, "sigma");

    /// <inheritdoc/>
    public override double? Mean => Math.Exp(Mu + Sigma * Sigma / 2);

    /// <inheritdoc/>
    public override double? Variance => Math.Exp(2 * (Mu + Sigma * Sigma)) * NearZero.OneMinusExp(Sigma * Sigma);

    internal override double? Kurtosis =>
        Math.Exp(4 * Sigma * Sigma) + 2 * Math.Exp(3 * Sigma * Sigma) + 3 * Math.Exp(2 * Sigma * Sigma) - 3;

    /// <inheritdoc/>
    public override double? Distribution(double x) => x > 0 ? Normal.CDF(Mu, Sigma, Math.Log(x)) : 0;

    /// <inheritdoc/>
    public override double? Quantile(double p) => Math.Exp(Normal.InvCDF(Mu, Sigma, Valid.Probability(p, "quantile")));
}

/// <summary>Independent values with P(X &gt; x) = (scale/x)^shape. A moment that is infinite is null.</summary>
/// <param name="Shape">The tail index: moments of lower order are finite.</param>
/// <param name="Scale">The least value.</param>
public sealed record ParetoValues(double Shape, double Scale = 1) : IndependentValues
{
    /// <summary>The tail index.</summary>
    public double Shape { get; } = Valid.Between(Shape, 0.1, 1e6, "shape");

    /// <summary>The least value.</summary>
    public double Scale { get; } = Valid.Positive(Scale, "scale");

    /// <inheritdoc/>
    public override double? Mean => Shape > 1 ? Scale * Shape / (Shape - 1) : null;

    /// <inheritdoc/>
    public override double? Variance => Shape > 2 ? Mean * Mean / (Shape * (Shape - 2)) : null;

    internal override double? Kurtosis =>
        Shape > 4 ? 3 * (Shape - 2) * (3 * Shape * Shape + Shape + 2) / (Shape * (Shape - 3) * (Shape - 4)) : null;

    /// <inheritdoc/>
    public override double? Distribution(double x) => x > Scale ? 1 - Math.Pow(Scale / x, Shape) : 0;

    /// <inheritdoc/>
    public override double? Quantile(double p) => Scale * Math.Pow(1 - Valid.Probability(p, "quantile"), -1 / Shape);
}

/// <summary>Independent zeros and ones.</summary>
/// <param name="P">The probability of a one.</param>
public sealed record BernoulliValues(double P) : IndependentValues
{
    /// <summary>The probability of a one.</summary>
    public double P { get; } = Valid.Probability(P, "p");

    /// <inheritdoc/>
    public override double? Mean => P;

    /// <inheritdoc/>
    public override double? Variance => P * (1 - P);

    internal override double? Kurtosis => 1 + (1 - 2 * P) * (1 - 2 * P) / Variance;

    private DiscreteLaw Law => new([(0, 1 - P), (1, P)]);

    /// <inheritdoc/>
    public override double? Distribution(double x) => Law.Distribution(x);

    /// <inheritdoc/>
    public override double? Quantile(double p) => Law.Quantile(p);
}
