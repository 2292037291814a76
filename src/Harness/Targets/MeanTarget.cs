using SimOracle.Harness.Measures;
using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>The mean of the first output.</summary>
internal sealed record MeanTarget() : Target(EstimateRow.Mean)
{
    public override bool IsAverage => true;

    public override About? Flag => About.Mean;

    public override DerivedSeries? Series(Truth truth) => DerivedSeries.Of(truth);

    public override double? TrueValue(Goal goal) => goal.Mean;
}
