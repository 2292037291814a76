using SimOracle.Harness.Candidates;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Shapes;

/// <summary>A marked run that the estimator lengthens as it sees fit.</summary>
internal sealed record GrowingCycles(StoppingRule Rule) : CyclicShape
{
    public override string Noun => "a source";

    public override Given? Flag => Given.Source;

    public override StoppingRule Stopping => Rule;
}
