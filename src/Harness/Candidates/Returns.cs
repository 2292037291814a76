namespace SimOracle.Harness.Candidates;

/// <summary>What a candidate's answer means.</summary>
public enum Returns
{
    /// <summary>Two numbers: the lower and upper ends of an interval for the mean.</summary>
    Interval,

    /// <summary>Half the width of an interval about the average.</summary>
    HalfWidth,

    /// <summary>The standard error of the average.</summary>
    StandardError,

    /// <summary>The variance of the average.</summary>
    VarianceOfMean,

    /// <summary>The time-average variance constant σ², which is the spectral density at zero.</summary>
    Tavc,

    /// <summary>The effective sample size, n·variance/σ².</summary>
    Ess,

    /// <summary>The integrated autocorrelation time, σ²/variance.</summary>
    Iact,

    /// <summary>How many values to delete from the start; NaN for "no steady state found".</summary>
    Truncation,

    /// <summary>The p-value of the hypothesis that there is no initial bias.</summary>
    PValue,

    /// <summary>The two ends of an interval for the quantile <see cref="CandidateOptions.Quantile"/>.</summary>
    QuantileInterval,

    /// <summary>For p outputs, the p×p long-run covariance matrix lim n·Cov(averages).</summary>
    Covariance,
}
