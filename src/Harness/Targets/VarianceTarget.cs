namespace SimOracle.Harness.Targets;

/// <summary>The steady-state variance of one value.</summary>
internal sealed record VarianceTarget() : Target("variance")
{
    public override bool FollowsOrigin => false;

    public override double ScaledBy(double factor) => factor * factor;

    public override double? TrueValue(Goal goal) => goal.Steady(goal.Truth.Variance);
}
