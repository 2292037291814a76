using SimOracle.Reference;
using SimOracle.Reference.Chains;
using SimOracle.Reference.Numerics;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Chains;

/// <summary>The rewards of a finite Markov chain. Each move from its most likely state starts a cycle.</summary>
internal sealed class MarkovScenario(MarkovRewards process) : Scenario
{
    private const int Moves = 0, Start = 1;

    private readonly DiscreteQuantile steady = new(process.Chain.Steady);

    private readonly DiscreteQuantile[] next =
        [.. process.Chain.States.Select(i => new DiscreteQuantile([.. Rows.Of(process.Chain.Probabilities, i)]))];

    public override Truth Truth => process;

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        var values = run.Values;
        var starts = run.CycleStarts;
        var (rewards, mode) = (process.Rewards, process.Chain.Mode);
        var state = process.Start ?? steady.Of(random.Open(Start).Uniform());
        random.Open(Moves).Uniforms(values);
        for (var i = 0; i < values.Length; i++)
        {
            if (!starts.IsEmpty)
                starts[i] = state == mode;
            var from = state;
            state = next[from].Of(values[i]);
            values[i] = rewards[from, state];
        }
    }
}
