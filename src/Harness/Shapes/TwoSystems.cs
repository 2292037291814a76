using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Workers;

namespace SimOracle.Harness.Shapes;

/// <summary>Independent results of two systems, to compare.</summary>
internal sealed record TwoSystems(int? RunCount) : SystemsShape(RunCount)
{
    public override string Noun => "systems";

    public override Target UsualTarget => new DifferenceTarget();

    public override string? MissingFrom(FileSamples file, Sample sample) => base.MissingFrom(file, sample)
        ?? (sample.Outputs.Length == 2 ? null
            : $"It compares two columns, and there are {sample.Outputs.Length}. Give --column twice.");

    public override EstimateRow Annotate(EstimateRow row, Sample sample) =>
        row with { Column = string.Join(" - ", ((RecordedGroup)sample).Names) };

    public override Yardstick TrueError(Truth truth, int length)
    {
        var variance = truth.Outputs.Sum(system => system.VarianceOfAverage(RunCount is null ? 1 : length)!.Value);
        return new(variance, variance, 0);
    }

    public override double Average(Matrix x) => Moments.Mean(x.Column(0)) - Moments.Mean(x.Column(1));

    protected override Matrix LayOut(Sample sample) => SideBySide(sample, ResultsOf(sample)[..2], "systems");
}
