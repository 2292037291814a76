using SimOracle.Reference;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Composite;

/// <summary>A scenario whose second run of each pair takes 1 − u for each uniform u of the first.</summary>
internal sealed class AntitheticRunsScenario(Scenario scenario) : Scenario
{
    public override Truth Truth => scenario.Truth;

    public override bool Regenerates => scenario.Regenerates;

    public override bool IsTimeWeighted => scenario.IsTimeWeighted;

    public override void Generate(Randomness random, Run run)
    {
        random.MirrorsPairs = true;
        scenario.Generate(random, run);
        random.MirrorsPairs = false;
    }
}
