using SimOracle.Estimators.Numerics;
using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>The steady-state standard deviation of one value.</summary>
internal sealed record SdTarget() : Target("sd")
{
    public override About? Flag => About.Sd;

    public override bool FollowsOrigin => false;

    public override double ScaledBy(double factor) => Math.Abs(factor);

    public override double? TrueValue(Goal goal) => goal.Steady(goal.Truth.Variance is { } v ? Math.Sqrt(v) : null);

    public override DerivedSeries? Series(Truth truth) => truth.Squares();

    public override Yardstick? TrueError(Truth truth) =>
        Yardstick.ByDeltaMethod(Series(truth), slope: 0.5 / Math.Sqrt(truth.Variance ?? double.NaN));

    public override double? Estimate(ReadOnlySpan<double> values) => Math.Sqrt(Moments.Variance(values));
}
