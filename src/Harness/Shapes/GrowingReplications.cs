using SimOracle.Harness.Candidates;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Shapes;

/// <summary>The averages of as many independent runs as the estimator asks for.</summary>
internal sealed record GrowingReplications(StoppingRule Rule) : Shape
{
    public override string Noun => "a source of runs";

    public override Given? Flag => Given.Source;

    public override StoppingRule Stopping => Rule;

    public override bool TakesSeveralSeries => true;

    public override IEnumerable<(Sample Sample, EstimateRow Row)> ReadFrom(FileSamples file, string estimator) =>
        Chains.RunSets(file, estimator);
}
