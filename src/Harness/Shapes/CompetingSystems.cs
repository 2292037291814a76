using SimOracle.Scenarios;

namespace SimOracle.Harness.Shapes;

/// <summary>Independent results of several systems, to choose among.</summary>
internal sealed record CompetingSystems : SideBySideShape
{
    public override string? MissingFrom(Scenario scenario) => base.MissingFrom(scenario)
        ?? (scenario.Truth.Outputs.Count < 2 ? "the method needs several systems." : null);
}
