using SimOracle.Estimators;
using SimOracle.Estimators.Sequential;

namespace SimOracle.Harness.Targets;

/// <summary>What a sequential procedure aims for, and the most that it may take.</summary>
internal sealed record StoppingRule(Precision Precision, int Cap)
{
    public const double DefaultPrecision = 0.075;

    public static StoppingRule Of(SequentialProcedure procedure) => new(procedure.Precision, procedure.Cap);

    /// <summary>A relative precision γ may be taken of the estimate, of the interval's middle or of the true mean,
    /// which differ by a factor of up to 1 + γ.</summary>
    public bool IsMetBy(Interval interval) => interval.HalfWidth
        <= Precision.HalfWidthAt(interval.Estimate) * (1 + (Precision.IsRelative ? Precision.Value : 1e-9));
}
