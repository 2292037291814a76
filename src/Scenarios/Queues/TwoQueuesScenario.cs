using SimOracle.Reference;
using SimOracle.Reference.Composite;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Delays in two separate M/M/1 queues. A customer number that waits in neither starts a cycle.</summary>
/// <param name="first">The first output's queue.</param>
/// <param name="second">The second output's queue.</param>
/// <param name="shared">Whether the second uses the first one's uniforms.</param>
/// <param name="antithetic">Whether it takes 1 − u for each u.</param>
internal sealed class TwoQueuesScenario(MM1 first, MM1 second, bool shared, bool antithetic) : Scenario
{
    private readonly MM1Scenario one = new(first);
    private readonly MM1Scenario other = new(second, shared ? 0 : MM1Scenario.Sources, antithetic);

    public override Truth Truth { get; } = new SeveralOutputs([first, second], AreIndependent: !shared);

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        one.Fill(run.Output(0), random);
        other.Fill(run.Output(1), random);
        var starts = run.CycleStarts;
        for (var i = 0; i < starts.Length; i++)
            starts[i] = run.Output(0)[i] + run.Output(1)[i] == 0;
    }
}
