using MathNet.Numerics.Distributions;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Parametric;

/// <summary>How the order of an autoregression is chosen from those up to K.</summary>
public enum OrderRule
{
    /// <summary>The least AIC, as in R's coda.</summary>
    Aic,

    /// <summary>Fishman's: the least p with n(1 − v(K)/v(p)) below the 95% point of χ² on K−p.</summary>
    Fishman,

    /// <summary>The least BIC.</summary>
    Bic,
}

/// <summary>The TAVC of an autoregression fitted by the Yule–Walker equations.</summary>
/// <remarks>σ̂² = v/(1−Σφ)², where the residual variance v has divisor n−p−1, on Fishman's degrees of freedom.
/// Precise when a short autoregression fits; too low when a weak correlation outlasts the order.</remarks>
/// <param name="Order">How the order is chosen.</param>
/// <param name="MaxOrder">K, the highest order tried; ⌊10·log₁₀n⌋ if null.</param>
public sealed record Autoregressive(OrderRule Order = OrderRule.Aic, int? MaxOrder = null) : ITavcEstimator
{
    /// <summary>How the order is chosen.</summary>
    public OrderRule Order { get; } = Guard.Defined(Order);

    /// <summary>The highest order tried, if it is fixed.</summary>
    public int? MaxOrder { get; } = MaxOrder is { } most ? Guard.Between(1, 1000, most, nameof(MaxOrder)) : null;

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, YuleWalker.LeastLength);
        if (data.IsConstant)
            return data.Answer(0, series.Length - 1);
        var fit = new YuleWalker(data.Values, MaxOrder);
        var order = Order switch
        {
            OrderRule.Aic => fit.BestByAic(),
            OrderRule.Bic => fit.Best(penalty: Math.Log(series.Length)),
            _ => FishmansOrder(fit, series.Length),
        };
        var df = fit.DegreesOfFreedom(order);
        return df >= 1 ? data.Answer(fit.Tavc(order), df) : throw Refuse.TooShortForItsCorrelation();
    }

    private static int FishmansOrder(YuleWalker fit, int length)
    {
        var most = fit.MaxOrder;
        double Statistic(int p) => length * (1 - fit.ResidualVariance(most) / fit.ResidualVariance(p));
        return Enumerable.Range(0, most).FirstOrDefault(p => ChiSquared.CDF(most - p, Statistic(p)) <= 0.95, most);
    }
}
