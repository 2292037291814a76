using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators;

/// <summary>A mean, with an estimate of the time-average variance constant σ² = lim n·Var(mean of n).</summary>
/// <param name="Mean">The point estimate.</param>
/// <param name="Tavc">The estimate of σ².</param>
/// <param name="DegreesOfFreedom">Those of Student's t; infinite where the normal quantile is meant.</param>
/// <param name="Extent">The n of √(σ̂²/n): how many values, or how much time, the mean covers.</param>
public readonly record struct TavcEstimate(double Mean, double Tavc, double DegreesOfFreedom, double Extent)
{
    /// <summary>√(σ̂²/n), the standard error of the mean.</summary>
    public double StandardError => Math.Sqrt(Tavc / Extent);

    /// <summary>The interval mean ± t·√(σ̂²/n) at a confidence level such as 0.95.</summary>
    public Interval At(double level) =>
        Interval.Around(Mean, CriticalValue.Student(level, DegreesOfFreedom) * StandardError);
}
