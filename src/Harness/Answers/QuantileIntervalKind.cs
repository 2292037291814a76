using SimOracle.Harness.Calls;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Answers;

/// <summary>The two ends of an interval for a quantile.</summary>
internal sealed record QuantileIntervalKind : IntervalKind
{
    public override Method MethodFor(Function function, double? quantile) => quantile is > 0 and < 1 and var p
        ? base.MethodFor(function, p) with { Target = new QuantileTarget(p) }
        : throw new InputException("a quantile-interval needs --quantile P, with P between 0 and 1.");

    protected override bool IsGivenBy(Method builtIn) => builtIn is IntervalMethod { Target: QuantileTarget };
}
