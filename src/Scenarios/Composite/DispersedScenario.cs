using SimOracle.Reference;
using SimOracle.Reference.Composite;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Composite;

/// <summary>One process from several starts, which a trial's runs take in turn.</summary>
internal sealed class DispersedScenario(IReadOnlyList<Scenario> starts) : Scenario
{
    public override Truth Truth { get; } = new UnmixedChains(starts[0].Truth);

    public override bool IsTimeWeighted => starts[0].IsTimeWeighted;

    public override void Generate(Randomness random, Run run) =>
        starts[random.RunIndex % starts.Count].Generate(random, run);
}
