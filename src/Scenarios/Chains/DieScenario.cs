using SimOracle.Reference;
using SimOracle.Reference.Chains;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Chains;

/// <summary>One toss of a die makes a whole run −1, 0 or 1.</summary>
internal sealed class DieScenario : Scenario
{
    public override Truth Truth { get; } = new DieToss();

    public override void Generate(Randomness random, Run run) =>
        run.Values.Fill((int)(3 * random.Open(0).Uniform()) - 1);
}
