using System.Runtime.Intrinsics;
using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Delays in the M/M/1 queue.</summary>
/// <param name="queue">The queue.</param>
/// <param name="firstSource">The number of the first of its random streams.</param>
/// <param name="antithetic">Whether it takes 1 − u for each uniform u.</param>
internal sealed class MM1Scenario(MM1 queue, int firstSource = 0, bool antithetic = false)
    : Scenario, IGeneratesEightRuns
{
    public const int Sources = 3;

    private const int Arrivals = 0, Services = 1, Start = 2;

    public override Truth Truth => queue;

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        Fill(run.Values, random);
        Lindley.MarkCycles(run);
    }

    public void Generate(EightRuns eight)
    {
        Span<double> first = stackalloc double[EightRuns.Count];
        for (var lane = 0; lane < EightRuns.Count; lane++)
        {
            var random = eight.Random[lane];
            first[lane] = FirstDelay(random);
            Lindley.Increments(
                eight.Values[lane], Open(random, Arrivals), 1 / queue.Lambda, Open(random, Services), 1 / queue.Mu);
        }
        Lindley.RecurInLanes(eight, Vector512.Create<double>(first));
    }

    public void Fill(Span<double> delays, Randomness random) => Fill(delays, FirstDelay(random), random);

    public void Fill(Span<double> delays, double first, Randomness random) =>
        Lindley.Delays(
            delays, first, Open(random, Arrivals), 1 / queue.Lambda,
            Open(random, Services), new ExponentialQuantile(1 / queue.Mu));

    private RandomStream Open(Randomness random, int source) => random.Open(firstSource + source, antithetic);

    private double FirstDelay(Randomness random)
    {
        if (queue.Start == 0)
            return 0;
        var stream = Open(random, Start);
        if (queue.Start is not { } present)
            return Math.Max(0, Portable.Log(queue.Rho / stream.Uniform()) / queue.DrainRate);
        var work = -stream.Exponential() / queue.Lambda;
        for (var i = 0; i < present; i++)
            work += stream.Exponential() / queue.Mu;
        return Math.Max(0, work);
    }
}
