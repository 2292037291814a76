using SimOracle.Estimators;
using SimOracle.Harness.Calls;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Answers;

/// <summary>The two ends of an interval.</summary>
internal record IntervalKind : ErrorBarKind
{
    public override int UnitPower => 1;

    public override bool UsesLevel => true;

    public override Method MethodFor(Function function, double? quantile) =>
        new IntervalMethod(new OneRun(), (sample, level) => new(Read(function.Call(sample.Series, 1, level))));

    protected override bool IsGivenBy(Method builtIn) => builtIn is IntervalMethod { Target: not QuantileTarget };

    protected override Reply Restate(IntervalAnswer builtIn, ReadOnlySpan<double> values, double level) =>
        new() { Sizes = [builtIn.Interval.HalfWidth], Centre = builtIn.Interval.Lower + builtIn.Interval.HalfWidth };

    private static Interval Read(double[] numbers)
    {
        ReturnedNumbers.Expect(2, numbers);
        var (lower, upper) = (numbers[0], numbers[1]);
        return lower <= upper
            ? new(lower / 2 + upper / 2, lower, upper)
            : throw ReturnedNumbers.Impossible($"it returned the lower end {lower:G6} above the upper end {upper:G6}");
    }
}
