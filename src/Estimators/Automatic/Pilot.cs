using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Parametric;

namespace SimOracle.Estimators.Automatic;

/// <summary>A first look at a run, by an autoregression on at most 1,024 batch means. Batching lets the
/// autoregression's few lags reach correlations in proportion to the run.</summary>
/// <param name="Tavc">σ².</param>
/// <param name="CorrelationTime">γ/σ², in values: negative for negative correlation.</param>
/// <param name="DegreesOfFreedom">Those of σ².</param>
internal readonly record struct Pilot(double Tavc, double CorrelationTime, double DegreesOfFreedom)
{
    private const int MostMeans = 1024;

    public static Pilot Of(ReadOnlySpan<double> series)
    {
        var size = (series.Length - 1) / MostMeans + 1;
        using var means = Batches.Means(series, series.Length / size, size, series[0]);
        using var data = new Rescaled(means.Span, YuleWalker.LeastLength);
        if (data.IsConstant)
            return new(0, 0, series.Length - 1);
        var fit = new YuleWalker(data.Values, Math.Min(20, means.Span.Length / 8));
        var order = fit.Best(penalty: 3);
        var tavc = size * fit.Tavc(order) * data.Scale * data.Scale;
        return new(tavc, size * fit.CorrelationTime(order), fit.DegreesOfFreedom(order));
    }
}
