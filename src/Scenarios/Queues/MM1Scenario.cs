using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Delays in the M/M/1 queue.</summary>
internal sealed class MM1Scenario(MM1 queue) : Scenario
{
    private const int Arrivals = 0, Services = 1, Start = 2;

    public override Truth Truth => queue;

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        Lindley.Delays(
            run.Values, FirstDelay(random), random.Open(Arrivals), 1 / queue.Lambda,
            random.Open(Services), new ExponentialQuantile(1 / queue.Mu));
        Lindley.MarkCycles(run);
    }

    private double FirstDelay(Randomness random)
    {
        if (queue.Start == 0)
            return 0;
        var stream = random.Open(Start);
        if (queue.Start is not { } present)
            return Math.Max(0, Portable.Log(queue.Rho / stream.Uniform()) / queue.DrainRate);
        var work = -stream.Exponential() / queue.Lambda;
        for (var i = 0; i < present; i++)
            work += stream.Exponential() / queue.Mu;
        return Math.Max(0, work);
    }
}
