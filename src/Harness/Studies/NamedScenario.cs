using SimOracle.Harness.Catalogs;
using SimOracle.Scenarios;

namespace SimOracle.Harness.Studies;

/// <summary>A scenario with the name that its rows carry.</summary>
/// <param name="Name">Its spec, or any name for a scenario of your own.</param>
/// <param name="Scenario">The process.</param>
public sealed record NamedScenario(string Name, Scenario Scenario)
{
    internal string? Label { get; init; }

    /// <summary>A built-in scenario, from a spec such as <c>mm1:rho=0.8</c>.</summary>
    /// <exception cref="InputException">The spec is not valid.</exception>
    public static NamedScenario Parse(string spec) => new(spec, ScenarioCatalog.All.Create(spec));
}
