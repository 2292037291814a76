using SimOracle.Estimators;
using SimOracle.Harness.Methods;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>Half the width of an interval about the estimate: a standard error times a quantile of the candidate's own
/// choosing.</summary>
internal sealed record HalfWidthKind : StandardErrorKind
{
    public override bool UsesLevel => true;

    protected override Reply Restate(IntervalAnswer builtIn, Matrix x, double extent, double level) =>
        new() { Sizes = [builtIn.Interval.HalfWidth] };

    protected override IntervalAnswer Around(TavcEstimate estimate, double number, double level) =>
        new(Interval.Around(estimate.Mean, Math.Max(0, number)));
}
