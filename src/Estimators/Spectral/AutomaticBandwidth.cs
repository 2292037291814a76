using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Spectral;

/// <summary>Whose rule chooses the width of a lag window.</summary>
internal enum BandwidthRule
{
    /// <summary>Andrews, "Heteroskedasticity and autocorrelation consistent covariance matrix estimation": from a
    /// fitted
    /// AR(1).</summary>
    Andrews,

    /// <summary>Newey and West, "Automatic lag selection in covariance matrix estimation": from the first
    /// autocovariances.</summary>
    NeweyWest,
}

/// <summary>A lag window whose width c·(nα)^(1/(2q+1)) has the least mean squared error, with α estimated.</summary>
/// <remarks>Prewhitening works on the residuals of an AR(1), and divides the result by (1−ρ)². Newey and West's
/// Bartlett window has a whole width, one more than the whole part of that.</remarks>
/// <param name="Rule">How α is estimated.</param>
/// <param name="Window">The weights.</param>
internal sealed record AutomaticBandwidth(BandwidthRule Rule, Window Window) : ITavcEstimator
{
    private readonly (int Order, double Constant, double PilotPower) kernel = Window switch
    {
        Window.Bartlett => (1, 1.1447, 2.0 / 9),
        Window.Parzen => (2, 2.6614, 4.0 / 25),
        Window.QuadraticSpectral => (2, 1.3221, 2.0 / 25),
        Window.TukeyHanning when Rule == BandwidthRule.Andrews => (2, 1.7462, double.NaN),
        Window.Truncated when Rule == BandwidthRule.Andrews => (2, 0.6611, double.NaN),
        _ => throw new ArgumentException("its authors give no width for that window."),
    };

    public bool Prewhitens { get; init; } = true;

    /// <summary>Whether the estimate is multiplied by n/(n−1).</summary>
    public bool Adjusts { get; init; } = true;

    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, leastLength: 6);
        if (data.IsConstant)
            return data.Answer(0, series.Length - 1);
        var x = data.Values;
        var (n, rho) = (x.Length, Prewhitens ? Sums.Dot(x[1..], x) / Sums.Squares(x[..^1], 0) : 0);
        for (var i = n - 1; i > 0; i--)
            x[i] -= rho * x[i - 1];
        x = Prewhitens ? x[1..] : x;
        var scaledBias = Rule == BandwidthRule.Andrews ? x.Length * FromAutoregression(x) : n * FromFirstLags(x, n);
        var width = kernel.Constant * Math.Pow(scaledBias, 1.0 / (2 * kernel.Order + 1));
        if (!double.IsFinite(width) || rho == 1)
            throw Refuse.TooShortForItsCorrelation();
        if ((Rule, Window) is (BandwidthRule.NeweyWest, Window.Bartlett))
            width = Math.Floor(width) + 1;
        var (tavc, df) = Window.Sum(x, width, Window.LagsThatMatter(width, x.Length));

        // The fitted ρ adds 2(1+ρ)/(n(1−ρ)) to 1/df, by the delta method.
        df = Prewhitens ? 1 / (1 / df + 2 * Math.Abs((1 + rho) / (1 - rho)) / n) : df;
        return df >= 0.5
            ? data.Answer(tavc * x.Length / (Adjusts ? n - 1 : n) / ((1 - rho) * (1 - rho)), df)
            : throw Refuse.TooShortForItsCorrelation();
    }

    /// <summary>The AR(1) is fitted by least squares, with an intercept.</summary>
    private double FromAutoregression(ReadOnlySpan<double> x)
    {
        var (earlier, later) = (Moments.Mean(x[..^1]), Moments.Mean(x[1..]));
        var rho = (Sums.Dot(x[1..], x) - (x.Length - 1) * earlier * later) / Sums.Squares(x[..^1], earlier);
        return Math.Pow(2 * rho / ((1 - rho) * (kernel.Order == 1 ? 1 + rho : 1 - rho)), 2);
    }

    private double FromFirstLags(ReadOnlySpan<double> x, int length)
    {
        var lags = new double[1 + (int)((Prewhitens ? 3 : 4) * Math.Pow(length / 100.0, kernel.PilotPower))];
        Autocovariance.Fill(x, lags);
        var moment = 2 * lags.Select((lag, j) => Math.Pow(j, kernel.Order) * lag).Sum();
        return Math.Pow(moment / (2 * lags.Sum() - lags[0]), 2);
    }
}
