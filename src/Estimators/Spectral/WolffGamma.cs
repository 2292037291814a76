using SimOracle.Estimators.Mcmc;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Spectral;

/// <summary>The Γ method of Wolff, "Monte Carlo errors with less errors".</summary>
/// <remarks>τ(W) = ½ + Σρ̂ₜ, with divisor n−t, kept just above ½. With u = S/ln((2τ+1)/(2τ−1)), the window is the first
/// W
/// with exp(−W/u) &lt; u/√(Wn). σ̂² = 2τR̂₀(1 + (2W+1)/n), on n/(2W+1) degrees of freedom.</remarks>
/// <param name="Factor">S, the slowest decay time that is expected, over τ.</param>
internal sealed record WolffGamma(double Factor = 2) : ITavcEstimator
{
    public double Factor { get; } = Guard.Positive(Factor);

    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, leastLength: 5);
        if (data.IsConstant)
            return data.Answer(0, series.Length - 1);
        using var lags = new MeanAutocovariances(data.Values, count: 1);
        double n = series.Length, sum = 0.5;
        for (var window = 1; ; window++)
        {
            sum += lags[window] * n / (n - window) / lags[0];
            var time = Math.Max(sum, 0.5 + 1e-15);
            var decay = Factor / Math.Log((2 * time + 1) / (2 * time - 1));
            if (Math.Exp(-window / decay) < decay / Math.Sqrt(window * n) || window >= series.Length / 2 - 1)
                return data.Answer(2 * time * lags[0] * (1 + (2 * window + 1) / n), n / (2 * window + 1));
        }
    }
}
