using SimOracle.Harness.Samples;
using SimOracle.Workers;

namespace SimOracle.Harness.Shapes;

/// <summary>All the outputs of one run.</summary>
internal sealed record JointOutputs : SideBySideShape
{
    public override string Noun => "the outputs of one run";

    protected override Matrix LayOut(Sample sample) => SideBySide(sample, sample.Outputs, "outputs");
}
