using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Methods;

/// <summary>A method that answers with an estimate of the mean, and no interval.</summary>
internal sealed record PointMethod(Shape Given, Func<Sample, double> Answer) : Method(Given)
{
    /// <summary>The limit, for long runs, of its mean squared error over the plain average's, if that is known.
    /// </summary>
    public double? LimitingMseRatio { get; init; }

    public override Scorer Bind(Goal goal)
    {
        var truth = Goal.Known(goal.Mean, "the mean");
        return (sample, _, scores) => scores.Point(Answer(sample), truth);
    }

    public override Reply Ask(Sample sample, double level) => new() { Sizes = [0], Centre = Answer(sample) };

    public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank) =>
        [blank with { Estimate = Answer(sample) }];
}
