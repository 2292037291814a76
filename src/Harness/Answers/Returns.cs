using SimOracle.Harness.Answers;

namespace SimOracle.Harness.Candidates;

// This is the one list of the kinds of answer. Programs hold the members' numbers, so add only at the end.

/// <summary>What a candidate's answer means.</summary>
public enum Returns
{
    /// <summary>Two numbers: the lower and upper ends of an interval for the mean.</summary>
    [Kind<IntervalKind>]
    Interval,

    /// <summary>Half the width of an interval about the average.</summary>
    [Kind<HalfWidthKind>]
    HalfWidth,

    /// <summary>The standard error of the average.</summary>
    [Kind<StandardErrorKind>]
    StandardError,

    /// <summary>The variance of the average.</summary>
    [Kind<VarianceOfMeanKind>]
    VarianceOfMean,

    /// <summary>The time-average variance constant σ², which is the spectral density at zero.</summary>
    [Kind<TavcKind>]
    Tavc,

    /// <summary>The effective sample size, n·variance/σ².</summary>
    [Kind<EssKind>]
    Ess,

    /// <summary>The integrated autocorrelation time, σ²/variance.</summary>
    [Kind<IactKind>]
    Iact,

    /// <summary>How many values to delete from the start; NaN for "no steady state found".</summary>
    [Kind<TruncationKind>]
    Truncation,

    /// <summary>The p-value of the hypothesis that there is no initial bias.</summary>
    [Kind<PValueKind>]
    PValue,

    /// <summary>The two ends of an interval for the quantile that the options name.</summary>
    [Kind<QuantileIntervalKind>]
    QuantileInterval,

    /// <summary>For p outputs, the p×p long-run covariance matrix lim n·Cov(averages).</summary>
    [Kind<CovarianceKind>]
    Covariance,

    /// <summary>Another name for <see cref="Tavc"/>.</summary>
    [Kind<TavcKind>]
    LongRunVariance,

    /// <summary>The number, from 1, of the system with the largest mean.</summary>
    [Kind<SelectionKind>]
    Selection,

    /// <summary>For each output in turn, the two ends of an interval for its mean. All are to hold together.</summary>
    [Kind<JointIntervalsKind>]
    JointIntervals,

    /// <summary>R-hat, which is near 1 when the chains have mixed.</summary>
    [Kind<RHatKind>] Rhat,
}
