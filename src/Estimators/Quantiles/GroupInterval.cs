using SimOracle.Estimators.Batched;

namespace SimOracle.Estimators.Quantiles;

/// <summary>How the independent estimates of a few groups give an interval.</summary>
public enum GroupInterval
{
    /// <summary>Student's t, for their mean.</summary>
    T,

    /// <summary>The sign test's, for their median.</summary>
    Sign,

    /// <summary>Wilcoxon's signed-rank test's, for the centre of a symmetric law.</summary>
    SignedRank,
}

internal static class GroupIntervals
{
    private static readonly OrderStatisticQuantile Median = new(0.5);

    public static Interval Of(this GroupInterval kind, ReadOnlySpan<double> estimates, double level) => kind switch
    {
        GroupInterval.Sign => Median.Estimate(estimates, level),
        GroupInterval.SignedRank => SignedRank.Interval(estimates, level),
        _ => Iid.Interval(estimates, level),
    };
}
