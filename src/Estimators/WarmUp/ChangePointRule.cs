using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Deletes up to the peak of the CUSUM curve, again and again, while that peak is significant.</summary>
/// <remarks>max|Sₖ|/(σ̂√n) is referred to Kolmogorov's law, with σ̂² from the second half of the run. No cut passes
/// the middle; a peak that is significant even from there means that the run is too short.</remarks>
/// <param name="Significance">The level of each test.</param>
public sealed record ChangePointRule(double Significance = 0.05) : IWarmUpRule
{
    private const int MostCuts = 64;

    /// <summary>The level of each test.</summary>
    public double Significance { get; } = Guard.Probability(Significance);

    /// <inheritdoc/>
    public int Truncation(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LateVariance.LeastLength);
        var tavc = LateVariance.Of(data.Values).Tavc;
        for (int cuts = 0, deleted = 0; cuts < MostCuts; cuts++)
        {
            using var bridge = Bridge.Of(data.Values[deleted..]);
            int high = Bridge.Peak(bridge.Span, 1), low = Bridge.Peak(bridge.Span, -1);
            var peak = bridge.Span[high] > -bridge.Span[low] ? high : low;
            var statistic =
                LateVariance.Ratio(Math.Abs(bridge.Span[peak]), Math.Sqrt(tavc * (series.Length - deleted)));
            if (BridgeLaws.KolmogorovTail(statistic) > Significance)
                return deleted;
            if (deleted == series.Length / 2)
                break;
            deleted = Math.Min(deleted + peak, series.Length / 2);
        }
        throw Refuse.NoSteadyState();
    }
}
