using SimOracle.Estimators;

namespace SimOracle.Harness.Measures;

/// <summary>What one estimator made of one column, or of several taken together. What it does not give is NaN.
/// </summary>
internal sealed record EstimateRow(string Column, string Estimator, long Count)
{
    public const string Mean = "mean";

    /// <summary>What is estimated: the mean, a quantile, a difference.</summary>
    public string Target { get; init; } = Mean;

    public double Estimate { get; init; } = double.NaN;

    public double Lower { get; init; } = double.NaN;

    public double Upper { get; init; } = double.NaN;

    public double HalfWidth => (Upper - Lower) / 2;

    public double Tavc { get; init; } = double.NaN;

    public double DegreesOfFreedom { get; init; } = double.NaN;

    /// <summary>How many independent values would fix the mean as well.</summary>
    public double EffectiveSize { get; init; } = double.NaN;

    public double Runs { get; init; } = double.NaN;

    public double Cycles { get; init; } = double.NaN;

    public double Deleted { get; init; } = double.NaN;

    /// <summary>The observations, or runs, that a sequential procedure took before it stopped.</summary>
    public double Used { get; init; } = double.NaN;

    /// <summary>Whether the data ran out before the procedure was satisfied.</summary>
    public bool Capped { get; init; }

    public double RunsNeeded { get; init; } = double.NaN;

    public double VarianceSaved { get; init; } = double.NaN;

    /// <summary>The fitted b of a bias b/t in the average of the first t values.</summary>
    public double BiasCoefficient { get; init; } = double.NaN;

    public double PValue { get; init; } = double.NaN;

    public double RHat { get; init; } = double.NaN;

    public double Sd { get; init; } = double.NaN;

    public double StandardError { get; init; } = double.NaN;

    public double BulkEffectiveSize { get; init; } = double.NaN;

    public double TailEffectiveSize { get; init; } = double.NaN;

    /// <summary>The length of run that a stated accuracy would need.</summary>
    public double LengthNeeded { get; init; } = double.NaN;

    /// <summary>Whether a selection procedure kept this system.</summary>
    public bool? Selected { get; init; }

    /// <summary>Why there is no answer; null if there is one.</summary>
    public string? Refusal { get; init; }

    public EstimateRow With(Interval interval) =>
        this with { Estimate = interval.Estimate, Lower = interval.Lower, Upper = interval.Upper };
}
