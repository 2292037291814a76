using SimOracle.Reference.Independent;
using SimOracle.Reference.TimeSeries;
using static System.FormattableString;

namespace SimOracle.Harness.Targets;

/// <summary>A quantile of the greatest value in a run.</summary>
internal sealed record MaximumQuantileTarget(double P) : Target(Invariant($"{P} quantile of a run's maximum"))
{
    public override bool IsSymmetric => false;

    public override bool WidensSmoothly => false;

    public override double? TrueValue(Goal goal) =>
        goal.Truth is IndependentValues or AR1 { Phi: 0, IsStationary: true }
            ? goal.Truth.Quantile(Math.Pow(P, 1.0 / goal.Length))
            : null;
}
