namespace SimOracle.Harness.Targets;

/// <summary>The steady-state variance of one value.</summary>
internal sealed record VarianceTarget() : Target("variance")
{
    public override bool FollowsOrigin => false;

    public override IEnumerable<TestProcess> Processes =>
    [
        new("independent", "normal", Demand.Ordinary, 500),
        new("two-valued", "bernoulli:p=0.3", Demand.Ordinary, 500),
        new("correlated", "ar1:phi=0.8", Trials: 500),
        new("sticky", "markov:matrix=0.9/0.1/0.2/0.8", Trials: 500),
    ];

    public override double ScaledBy(double factor) => factor * factor;

    public override double? TrueValue(Goal goal) => goal.Steady(goal.Truth.Variance);
}
