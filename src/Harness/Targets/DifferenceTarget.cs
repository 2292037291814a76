namespace SimOracle.Harness.Targets;

/// <summary>The mean of the first system less that of the second.</summary>
internal sealed record DifferenceTarget() : Target("difference")
{
    public override bool IsAverage => true;

    public override bool FollowsOrigin => false;

    public override double? TrueValue(Goal goal) => goal.Truth.Outputs is [var first, var second, ..]
        ? goal.MeanOf(first) - goal.MeanOf(second)
        : throw new InputException("the method needs two systems.");
}
