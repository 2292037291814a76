using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>An effective size, or the autocorrelation time that states one. About the mean it amounts to an error
/// bar; about anything else it is scored against the exact effective size.</summary>
internal abstract record EffectiveSizeKind : OneNumberKind
{
    public override int UnitPower => 0;

    protected override bool IsPerValue => true;

    public override bool CanBeAbout(Target target) => true;

    public override Method MethodFor(Function function, Question question)
    {
        EffectiveSizeAnswer Answer(Sample sample)
        {
            var response = question.Given.Send(function, sample, AnyLevel);
            var number = ReturnedNumbers.Expect(1, response.Numbers, MayBeInfinite)[0];
            return number >= 0
                ? new(Convert(number, response.Seen.Values.Length), number)
                : throw ReturnedNumbers.Impossible($"it returned a negative {Name}, {number:G6}");
        }

        return question.Target is MeanTarget
            ? base.MethodFor(function, question)
            : new EffectiveSizeMethod(question.Given, Answer) { Target = question.Target };
    }

    public override double? EffectiveSize(double answer, int count) => Convert(answer, count);

    public override Reply? Ideal(Method method, Truth truth, Matrix x, double level) =>
        method.Target.Series(truth) is { } series
            ? new() { Sizes = [Convert(x.Values.Length / series.Iact, x.Values.Length)] }
            : null;

    public override bool CanRestate(Method builtIn) => builtIn is EffectiveSizeMethod or IntervalMethod;

    public override Reply? Restate(Method builtIn, MatrixSample sample, double level)
    {
        var size = builtIn is EffectiveSizeMethod method
            ? method.Answer(sample).Size
            : ((IntervalMethod)builtIn).Answer(sample, level).EffectiveSize;
        if (double.IsNaN(size))
            return builtIn.Target is MeanTarget ? base.Restate(builtIn, sample, level) : null;
        return new() { Sizes = [Convert(size, sample.Matrix.Values.Length)] };
    }

    /// <summary>From an answer to the effective size of so many values, which is also the way back.</summary>
    protected abstract double Convert(double number, int count);
}
