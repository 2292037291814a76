using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Replications;

/// <summary>Kleijnen's estimates of the variance of one value from independent runs.</summary>
internal static class VarianceAcrossRuns
{
    private static readonly BatchMeans OverTime = new(Batching.Count(10));

    /// <summary>The sample variance across the runs at each time after the warm-up, averaged by batch means.</summary>
    public static Interval AveragedOverTime(ReadOnlySpan<ReadOnlyMemory<double>> runs, int deleted, double level)
    {
        Refuse.IfFewerThan(2, runs.Length, "runs");
        var length = Refuse.UnlessEqualLengths(runs, "runs");
        Refuse.IfFewerThan(deleted + 10L, length, "values in each run");
        using Pooled variances = new(length - deleted), across = new(runs.Length);
        for (var time = deleted; time < length; time++)
        {
            for (var i = 0; i < runs.Length; i++)
                across.Span[i] = runs[i].Span[time];
            variances.Span[time - deleted] = Iid.Shared.Estimate(across.Span).Tavc;
        }

        // In units of their mean, so that their own variance neither overflows nor vanishes.
        var unit = Math.Max(Moments.Mean(variances.Span), double.Epsilon);
        foreach (ref var variance in variances.Span)
            variance /= unit;
        var interval = OverTime.Estimate(variances.Span).At(level);
        return (interval with { Lower = Math.Max(0, interval.Lower) }).Times(unit);
    }

    /// <summary>The jackknife of ln s², for one value from each run.</summary>
    public static Interval JackknifedLogarithm(ReadOnlySpan<double> values, double level)
    {
        using var data = new Rescaled(values, leastLength: 3);
        double n = values.Length, variance = Moments.Variance(data.Values);
        foreach (ref var value in data.Values)
            value = (variance - value * value * n / (n - 1)) / (n - 2);
        return Jackknife.Interval(variance, data.Values, onLogarithms: true, level).Times(data.Scale * data.Scale);
    }
}
