using static System.FormattableString;

namespace SimOracle.Harness.Targets;

/// <summary>The probability of a value of at most a threshold.</summary>
/// <param name="Threshold">The value that is not to be exceeded.</param>
/// <param name="OfLastValue">Whether a terminating study aims at the last value of a run.</param>
internal sealed record ProportionTarget(double Threshold, bool OfLastValue = false) : Target("proportion")
{
    public override bool FollowsOrigin => false;

    public override IEnumerable<TestProcess> Processes =>
    [
        new("independent", Invariant($"normal:mean={Threshold + 0.5}"), Demand.Ordinary, 500),
        new("correlated", Invariant($"ar1:phi=0.8,mean={Threshold - 1}"), Trials: 500),
        new("sticky", Invariant($"markov:matrix=0.9/0.1/0.2/0.8,rewards={Threshold}/{Threshold + 1}"), Trials: 500),
    ];

    public override double Placed(double value) => Threshold + value;

    /// <summary>The threshold stays where it is when the data moves.</summary>
    public override IEnumerable<CheckName> Checks(IEnumerable<CheckName> forMean) =>
        base.Checks(forMean).Except([CheckName.Shift, CheckName.Scale, CheckName.Sign, CheckName.Constant]);

    public override double? TrueValue(Goal goal) => OfLastValue && goal.Aim == Aim.Terminating
        ? goal.Truth.TransientDistribution(goal.Length, Threshold)
        : goal.Steady(goal.Truth.Distribution(Threshold));
}
