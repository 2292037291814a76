using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Marginals;

/// <summary>Turns a question about a proportion into one about a mean.</summary>
internal static class Indicators
{
    /// <summary>1 for each value that is at most the threshold, and 0 for the others.</summary>
    public static Pooled AtMost(double threshold, ReadOnlySpan<double> series)
    {
        Refuse.IfNotFinite(series);
        var indicators = new Pooled(series.Length);
        for (var i = 0; i < series.Length; i++)
            indicators.Span[i] = series[i] <= threshold ? 1 : 0;
        return indicators;
    }
}
