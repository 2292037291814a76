using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Parametric;

namespace SimOracle.Estimators.WarmUp;

/// <summary>The TAVC that tests for initial bias measure against: an autoregression's, on the second half of the
/// run, which a transient is least likely to have reached.</summary>
internal static class LateVariance
{
    public const int LeastLength = 4 * YuleWalker.LeastLength;

    private static readonly Autoregressive Estimator = new();

    public static TavcEstimate Of(ReadOnlySpan<double> series) => Estimator.Estimate(series[(series.Length / 2)..]);

    public static TavcEstimate Of(ReadOnlySpan<double> series, TestVariance variance) => variance switch
    {
        TestVariance.WholeRun => Estimator.Estimate(series),
        TestVariance.Batches => new BatchMeans(Batching.Count(5)).Estimate(series[(series.Length / 2)..]),
        _ => Of(series),
    };

    /// <summary>A quotient in which no departure at all is none, even against no variance.</summary>
    public static double Ratio(double departure, double spread) => departure == 0 ? 0 : departure / spread;

    /// <summary>ΣSₖ²/(n²σ̂²).</summary>
    public static double CramerVonMises(ReadOnlySpan<double> series, double tavc)
    {
        using var bridge = Bridge.Of(series);
        return Ratio(Sums.Squares(bridge.Span, 0) / series.Length / series.Length, tavc);
    }
}
