using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>The number in an M/M/1 system in continuous time: each value is a level, held for its duration.
/// An empty system starts a cycle.</summary>
internal sealed class MM1NumberScenario(MM1Number queue, int start) : Scenario
{
    private const int Jumps = 0, Stays = 1;

    public override Truth Truth => queue;

    public override bool Regenerates => true;

    public override bool IsTimeWeighted => true;

    public override void Generate(Randomness random, Run run)
    {
        Span<double> values = run.Values, durations = run.Durations;
        random.Open(Jumps).Uniforms(values);
        random.Open(Stays).Exponentials(durations, 1 / queue.Lambda);
        var (number, arrives) = (start, queue.Rho / (1 + queue.Rho));
        ReadOnlySpan<double> stay = [1, arrives];
        for (var i = 0; i < values.Length; i++)
        {
            // Written as arithmetic, because no processor can predict these branches.
            var busy = number > 0 ? 1 : 0;
            var leaves = busy & (values[i] > arrives ? 1 : 0);
            values[i] = number;
            durations[i] *= stay[busy];
            number += 1 - 2 * leaves;
        }
        Lindley.MarkCycles(run);
    }
}
