using SimOracle.Harness.Measures;

namespace SimOracle.Harness.Targets;

/// <summary>The mean of values that are known to lie in a range. An interval that rests on the range alone is wide by
/// design, so only its coverage is judged.</summary>
internal sealed record BoundedMeanTarget(double Least, double Greatest) : Target(EstimateRow.Mean)
{
    public override bool HasFixedValues => true;

    public override bool WidensSmoothly => false;

    public override double? TrueValue(Goal goal) => goal.Mean;

    public override double Placed(double value) =>
        double.Lerp(Least, Greatest, Math.Clamp(0.5 + value / 8, 0.01, 0.99));
}
