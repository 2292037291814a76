using SimOracle.Harness.Measures;

namespace SimOracle.Harness.Targets;

/// <summary>The mean of the first output.</summary>
internal sealed record MeanTarget() : Target(EstimateRow.Mean)
{
    public override double? TrueValue(Goal goal) => goal.Mean;

    public override IEnumerable<CheckName> Checks(IEnumerable<CheckName> forMean) => forMean;
}
