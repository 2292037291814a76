using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;
using SimOracle.Reference;

namespace SimOracle.Harness.Methods;

/// <summary>A method that answers with a p-value. It is scored by how often that is at most 1 − level: its size
/// where the hypothesis holds, and its power elsewhere.</summary>
internal sealed record TestMethod(Func<Sample, double> PValue) : Method(new OneRun())
{
    /// <summary>What a small p-value is evidence of.</summary>
    public string Finds { get; init; } = "initial bias";

    /// <summary>Whether there is nothing for it to find.</summary>
    public Func<Truth, bool> HypothesisHolds { get; init; } = truth => truth.IsStationary;

    public override Scorer Bind(Goal goal) =>
        (sample, level, scores) => scores.Flag(Score.Rejected, PValue(sample) <= 1 - level);

    public override Reply Ask(Sample sample, double level) => new() { Sizes = [PValue(sample)] };

    public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank) =>
        [blank with { Target = Finds, PValue = PValue(sample) }];
}
