using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Sequential;

/// <summary>Law and Carson's procedure: lengthen the run until 400 batch means are only weakly correlated, then
/// report from 40.</summary>
/// <remarks>ρ̃(k) = 2r − (r′+r″)/2 is the jackknifed lag-1 correlation of k batch means. An interval is formed when
/// ρ̃(400) ≤ 0, or when ρ̃(200) &lt; ρ̃(400) &lt; 0.4. The lengths are 800, 1,200, 1,600, 2,400, and so on.</remarks>
/// <param name="Precision">The precision wanted.</param>
/// <param name="Cap">The most values that it will take.</param>
public sealed record LawCarson(Precision Precision, int Cap = SequentialProcedure.DefaultCap)
    : RunLengthControl(Precision, Cap)
{
    private protected override IEnumerable<Interval?> Reviews(GrowingSeries run, double level) =>
        AtLengths(run, 800, n => n % 3 == 0 ? n / 3 * 4 : n / 2 * 3, series => Review(series, level));

    private static Interval? Review(ReadOnlySpan<double> series, double level)
    {
        using var means = Batches.Means(series, 400, series.Length / 400, series[0]);
        if (!double.IsFinite(Sums.About(means.Span, 0)))
            Refuse.IfNotFinite(series);
        var correlation = Jackknifed(means.Span);
        return correlation <= 0 || (correlation < 0.4 && Jackknifed(Batches.MergePairs(means.Span)) < correlation)
            ? BatchMeans.Estimate(series, 40, series.Length / 40).At(level)
            : null;
    }

    private static double Jackknifed(ReadOnlySpan<double> means)
    {
        var half = means.Length / 2;
        return 2 * Moments.LagOneCorrelation(means)
            - (Moments.LagOneCorrelation(means[..half]) + Moments.LagOneCorrelation(means[half..])) / 2;
    }
}
