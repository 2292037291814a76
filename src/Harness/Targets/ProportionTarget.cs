namespace SimOracle.Harness.Targets;

/// <summary>The probability of a value of at most a threshold.</summary>
/// <param name="Threshold">The value that is not to be exceeded.</param>
/// <param name="OfLastValue">Whether a terminating study aims at the last value of a run.</param>
internal sealed record ProportionTarget(double Threshold, bool OfLastValue = false) : Target("proportion")
{
    public override bool HasFixedValues => true;

    public override bool FollowsOrigin => false;

    public override double Placed(double value) => Threshold + value;

    public override double? TrueValue(Goal goal) => OfLastValue && goal.Aim == Aim.Terminating
        ? goal.Truth.TransientDistribution(goal.Length, Threshold)
        : goal.Steady(goal.Truth.Distribution(Threshold));
}
