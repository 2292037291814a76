using SimOracle.Estimators;
using SimOracle.Harness.Samples;
using SimOracle.Scenarios;
using SimOracle.Workers;

namespace SimOracle.Harness.Shapes;

/// <summary>Independent results of several systems, to choose among.</summary>
internal sealed record CompetingSystems(int? RunCount = null) : SystemsShape(RunCount)
{
    public override string Noun => "systems";

    public override string? MissingFrom(Scenario scenario) => base.MissingFrom(scenario)
        ?? (scenario.Truth.Outputs.Count < 2 ? "the method needs several systems." : null);

    protected override Matrix LayOut(Sample sample)
    {
        Refuse.IfFewerThan(2, sample.Outputs.Length, "systems");
        return SideBySide(sample, ResultsOf(sample), "systems");
    }
}
