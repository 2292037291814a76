using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Shapes;

/// <summary>The averages of as many independent runs as the estimator asks for.</summary>
internal sealed record GrowingReplications : Shape
{
    public override bool TakesSeveralSeries => true;

    public override IEnumerable<(Sample Sample, EstimateRow Row)> ReadFrom(FileSamples file, string estimator) =>
        Chains.RunSets(file, estimator);
}
