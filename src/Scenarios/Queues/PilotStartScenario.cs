using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Delays in the M/M/1 queue, with the first drawn from the delays of a pilot run, after Kelton's
/// "Random Initialization Methods in Simulation". Every run has a pilot of its own.</summary>
internal sealed class PilotStartScenario(PilotStart start) : Scenario
{
    private const int Choice = 2, PilotArrivals = 3, PilotServices = 4;

    private readonly MM1Scenario production = new(start.Queue);

    public override Truth Truth => start;

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        // The pilot need go no further than the customer who is chosen.
        var (arrivals, services) = (random.Open(PilotArrivals), random.Open(PilotServices));
        var (count, delay) = (0, 0.0);
        Span<double> pilot = stackalloc double[512];
        for (var ahead = (int)(random.Open(Choice).Uniform() * start.Length); ahead > 0; ahead -= count)
        {
            count = Math.Min(ahead, pilot.Length);
            services.Exponentials(pilot[..count], 1 / start.Queue.Mu);
            delay = Lindley.FromServices(pilot[..count], delay, arrivals, 1 / start.Queue.Lambda);
        }
        production.Fill(run.Values, delay, random);
        Lindley.MarkCycles(run);
    }
}
