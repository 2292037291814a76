using MathNet.Numerics.LinearAlgebra;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Parametric;

/// <summary>The TAVC of a fitted autoregressive moving-average model, after Schriber and Andrews.</summary>
/// <remarks>σ̂² = v·(1+Σθ)²/(1−Σφ)². The fit is Hannan and Rissanen's: each value is regressed on p earlier values
/// and q earlier residuals of a long autoregression, and the orders are those with the least BIC. The degrees of
/// freedom come from the regression's covariance by the delta method.</remarks>
/// <param name="MaxAr">The highest p tried.</param>
/// <param name="MaxMa">The highest q tried.</param>
public sealed record FittedArma(int MaxAr = 3, int MaxMa = 2) : ITavcEstimator
{
    /// <summary>The highest autoregressive order tried.</summary>
    public int MaxAr { get; } = Guard.Between(0, 8, MaxAr);

    /// <summary>The highest moving-average order tried.</summary>
    public int MaxMa { get; } = Guard.Between(0, 8, MaxMa);

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, leastLength: 50);
        var n = series.Length;
        if (data.IsConstant)
            return data.Answer(0, n - 1);
        var pilot = new YuleWalker(data.Values);
        var responses = ImpulseResponses(pilot.Coefficients(pilot.MaxOrder));
        var best = new Fit(n * Math.Log(pilot.Lags[0]), pilot.Tavc(0), n - 1);
        for (var p = 0; p <= MaxAr; p++)
        {
            for (var q = p == 0 ? 1 : 0; q <= MaxMa; q++)
                best = Regress(pilot, responses, p, q, n) is { } fit && fit.Bic < best.Bic ? fit : best;
        }
        return best.Df >= 1 ? data.Answer(best.Tavc, best.Df) : throw Refuse.TooShortForItsCorrelation();
    }

    private double[] ImpulseResponses(ReadOnlySpan<double> phi)
    {
        var psi = new double[MaxMa + 1];
        psi[0] = 1;
        for (var k = 1; k < psi.Length; k++)
        {
            for (var j = 1; j <= k; j++)
                psi[k] += phi[j - 1] * psi[k - j];
        }
        return psi;
    }

    /// <summary>Solves the normal equations, whose entries all follow from the long autoregression.</summary>
    private static Fit? Regress(YuleWalker pilot, double[] psi, int p, int q, int n)
    {
        var noise = pilot.ResidualVariance(pilot.MaxOrder);
        // Variables 0 to p are the values at those lags; p+1 to p+q are the residuals at lags 1 to q.
        double Covariance(int i, int j) =>
            i > j ? Covariance(j, i)
            : j <= p ? pilot.Lags[j - i]
            : i > p ? (i == j ? noise : 0)
            : j - p >= i ? noise * psi[j - p - i] : 0;

        var normal = Matrix<double>.Build.Dense(p + q, p + q, (i, j) => Covariance(i + 1, j + 1));
        if (PositiveDefinite.Factor(normal) is not { } factor)
            return null;
        var target = Vector<double>.Build.Dense(p + q, i => Covariance(0, i + 1));
        var beta = factor.Solve(target);
        double variance = pilot.Lags[0] - beta * target, ar = 1 - beta.Take(p).Sum(), ma = 1 + beta.Skip(p).Sum();
        if (!(variance > 0 && ar > 0 && ma > 0))
            return null;
        var gradient = Vector<double>.Build.Dense(p + q, i => i < p ? 1 / ar : 1 / ma);
        var df = n / (1 + 2 * variance * (gradient * factor.Solve(gradient)));
        var tavc = variance * n / (n - p - q - 1) * Math.Pow(ma / ar, 2);
        return new(n * Math.Log(variance) + (p + q) * Math.Log(n), tavc, df);
    }

    private readonly record struct Fit(double Bic, double Tavc, double Df);
}
