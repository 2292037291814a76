using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Methods;

/// <summary>An effective size, and the number that stated it: that size itself, or an autocorrelation time.</summary>
internal readonly record struct EffectiveSizeAnswer(double Size, double Reported);

/// <summary>A method that answers with an effective size alone, and is scored against the exact one.</summary>
internal sealed record EffectiveSizeMethod(Shape Given, Func<Sample, EffectiveSizeAnswer> Answer) : Method(Given)
{
    public override Scorer Bind(Goal goal)
    {
        var time = Target.Series(goal.Truth)?.Iact ?? double.NaN;
        return (sample, _, scores) => scores.EffectiveSize(Answer(sample).Size, Given.Extent(sample) / time);
    }

    public override Reply Ask(Sample sample, double level)
    {
        var (size, reported) = Answer(sample);
        return new() { Sizes = [reported], StandardError = 1 / Math.Sqrt(size) };
    }

    public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank) =>
        [blank with { Target = Target.Name, EffectiveSize = Answer(sample).Size }];
}
