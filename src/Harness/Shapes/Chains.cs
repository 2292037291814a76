using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Workers;

namespace SimOracle.Harness.Shapes;

/// <summary>Independent runs of one model. A scenario makes <paramref name="Count"/>; a file gives those that it has.
/// </summary>
internal sealed record Chains(int Count) : Shape
{
    public override bool IsExchangeable => true;

    public override string Noun => "several chains";

    public override int Runs => Count;

    public override bool ShowsEachValue => true;

    public override bool TakesSeveralSeries => true;

    public override IEnumerable<(Sample Sample, EstimateRow Row)> ReadFrom(FileSamples file, string estimator) =>
        RunSets(file, estimator);

    public static IEnumerable<(Sample Sample, EstimateRow Row)> RunSets(FileSamples file, string estimator) =>
        file.RunSets().Select(runs =>
            ((Sample)runs, new EstimateRow(runs.Name, estimator, runs.Count) { Runs = runs.Outputs.Length }));

    public override double Extent(Sample sample) => (double)sample.Runs(Count).Length * sample.Series.Length;

    protected override Matrix LayOut(Sample sample) => SideBySide(sample, sample.Runs(Count), "runs");
}
