using System.Runtime.CompilerServices;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Generate(Randomness random, Run run)
    {
        var values = run.Values;
        var starts = run.CycleStarts;
        var (rewards, mode) = (process.Rewards, process.Chain.Mode);
        var state = process.Start ?? steady.Of(random.Open(Start).Uniform());
        var moves = next[state];
        random.Open(Moves).Uniforms(values);
        for (var i = 0; i < values.Length; i++)
        {
            if (!starts.IsEmpty)
                starts[i] = state == mode;
            // Where the state stays, as it mostly does in a slow chain, the next step need not wait for this one.
            var to = moves.Of(values[i]);
            values[i] = rewards[state, to];
            if (to != state)
                (state, moves) = (to, next[to]);
        }
    }
}
