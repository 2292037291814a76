namespace SimOracle.Scenarios.Sampling;

/// <summary>
/// All the randomness of one run: a stream for each source, fixed by the seed, the trial and the run.
/// </summary>
public sealed class Randomness
{
    private readonly List<RandomStream> streams = [];
    private ulong key;

    internal Randomness()
    {
    }

    /// <summary>Which of a trial's runs this is, from 0.</summary>
    internal int RunIndex { get; private set; }

    /// <summary>The stream of one source (arrivals, services), from its beginning.</summary>
    /// <param name="source">A small number, from 0, that the scenario keeps for this source. Opening it again
    /// rewinds the same stream, which gives common random numbers.</param>
    /// <param name="antithetic">Whether every uniform u is replaced by 1 − u.</param>
    public RandomStream Open(int source, bool antithetic = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(source);
        while (streams.Count <= source)
            streams.Add(new RandomStream());
        streams[source].Restart(SplitMix.Branch(key, source), antithetic);
        return streams[source];
    }

    internal void Select(long seed, long trial, int run) =>
        (key, RunIndex) = (SplitMix.Branch(SplitMix.Branch((ulong)seed, trial), run), run);
}
