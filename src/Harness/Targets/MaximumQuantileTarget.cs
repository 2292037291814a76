using SimOracle.Reference.Independent;
using SimOracle.Reference.TimeSeries;
using static System.FormattableString;

namespace SimOracle.Harness.Targets;

/// <summary>A quantile of the greatest value in a run.</summary>
internal sealed record MaximumQuantileTarget(double P) : Target(Invariant($"{P} quantile of a run's maximum"))
{
    public override bool WidensSmoothly => false;

    public override IEnumerable<TestProcess> Processes =>
        [new("skewed", "exponential", Demand.Ordinary, 500), new("heavy-tailed", "lognormal", Demand.Ordinary, 500)];

    public override double? TrueValue(Goal goal) =>
        goal.Truth is IndependentValues or AR1 { Phi: 0, IsStationary: true }
            ? goal.Truth.Quantile(Math.Pow(P, 1.0 / goal.Length))
            : null;

    public override IEnumerable<CheckName> Checks(IEnumerable<CheckName> forMean) =>
        base.Checks(forMean).Except([CheckName.Sign]);
}
