using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>The two ends of an interval.</summary>
internal record IntervalKind : ErrorBarKind
{
    public override int UnitPower => 1;

    public override bool UsesLevel => true;

    public override bool Suits(Shape given) => true;

    public override Method MethodFor(Function function, Question question)
    {
        IntervalAnswer Answer(Sample sample, double level)
        {
            var response = question.Given.Send(function, sample, level);
            return new(ReturnedNumbers.Interval(response.Numbers)) { Used = response.Used };
        }

        return new IntervalMethod(question.Given, Answer) { Target = question.Target };
    }

    protected override bool IsGivenBy(Method builtIn) => builtIn is IntervalMethod { Target: not QuantileTarget };

    protected override Reply Restate(IntervalAnswer builtIn, Matrix x, double extent, double level) =>
        new() { Sizes = [builtIn.Interval.HalfWidth], Centre = builtIn.Interval.Lower + builtIn.Interval.HalfWidth };
}
