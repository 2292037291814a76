using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Shapes;

/// <summary>Independent runs of one model. A scenario makes <paramref name="Count"/>; a file gives those that it has.
/// </summary>
internal sealed record Chains(int Count) : Shape
{
    public override int Runs => Count;

    public override bool TakesSeveralSeries => true;

    public override IEnumerable<(Sample Sample, EstimateRow Row)> ReadFrom(FileSamples file, string estimator) =>
        RunSets(file, estimator);

    public static IEnumerable<(Sample Sample, EstimateRow Row)> RunSets(FileSamples file, string estimator) =>
        file.RunSets().Select(runs =>
            ((Sample)runs, new EstimateRow(runs.Name, estimator, runs.Count) { Runs = runs.Outputs.Length }));
}
