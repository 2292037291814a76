using SimOracle.Reference;
using SimOracle.Reference.Chains;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Chains;

/// <summary>Random-walk Metropolis on an equal mixture of two unit normals. A rejection repeats the last value.
/// </summary>
internal sealed class MetropolisScenario(Metropolis chain) : Scenario
{
    private const int Proposals = 0, Acceptances = 1, Start = 2;
    private const int Chunk = 512;

    public override Truth Truth => chain;

    public override void Generate(Randomness random, Run run)
    {
        var start = random.Open(Start);
        var x = chain.Start ?? start.Normal() + (start.Uniform() < 0.5 ? -chain.Gap : chain.Gap) / 2;
        var energy = Energy(x);
        random.Open(Proposals).Normals(run.Values);
        var acceptances = random.Open(Acceptances);
        Span<double> allowed = stackalloc double[Chunk];
        for (var done = 0; done < run.Length; done += Chunk)
        {
            // A move is accepted if its energy rises by less than an exponential, which is −ln u.
            var values = run.Values.Slice(done, Math.Min(Chunk, run.Length - done));
            acceptances.Exponentials(allowed[..values.Length]);
            for (var i = 0; i < values.Length; i++)
            {
                var proposal = Math.FusedMultiplyAdd(chain.Step, values[i], x);
                var proposed = Energy(proposal);
                if (proposed - energy < allowed[i])
                    (x, energy) = (proposal, proposed);
                values[i] = x;
            }
        }
    }

    /// <summary>−ln of the density, up to a constant.</summary>
    private double Energy(double x)
    {
        var distance = Math.Abs(x) - chain.Gap / 2;
        var farMode = chain.Gap == 0 ? 0 : Portable.Log(1 + Portable.Exp(-chain.Gap * Math.Abs(x)));
        return distance * distance / 2 - farMode;
    }
}
