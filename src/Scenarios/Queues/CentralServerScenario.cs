using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>The time since each job last came to the processor, or since the start, as it comes back there.</summary>
internal sealed class CentralServerScenario(CentralServer network) : Scenario
{
    private const int Services = 0, Routes = 1, Processor = 0, Places = CentralServer.MostJobs;

    public override Truth Truth => network;

    public override void Generate(Randomness random, Run run)
    {
        var (services, routes) = (random.Open(Services), random.Open(Routes));
        var stations = network.Rates.Length;

        // Each station has a ring of the times at which its jobs last came to the processor.
        Span<double> lines = stackalloc double[stations * Places], ends = stackalloc double[stations];
        Span<int> heads = stackalloc int[stations], jobs = stackalloc int[stations];
        network.Jobs.CopyTo(jobs);
        var now = 0.0;
        for (var station = 0; station < stations; station++)
            ends[station] = jobs[station] > 0 ? EndOfService(station) : double.PositiveInfinity;
        for (var i = 0; i < run.Length;)
        {
            var from = 0;
            for (var station = 1; station < stations; station++)
                from = ends[station] < ends[from] ? station : from;
            now = ends[from];
            var (came, to) = (lines[from * Places + heads[from]], from == Processor ? Device(routes) : Processor);
            heads[from] = (heads[from] + 1) % Places;
            ends[from] = --jobs[from] > 0 ? EndOfService(from) : double.PositiveInfinity;
            if (to == Processor)
                (run.Values[i++], came) = (now - came, now);
            lines[to * Places + (heads[to] + jobs[to]) % Places] = came;
            if (jobs[to]++ == 0)
                ends[to] = EndOfService(to);
        }

        double EndOfService(int station) => now + services.Exponential() / network.Rates[station];
    }

    private int Device(RandomStream routes)
    {
        var (device, rest) = (1, routes.Uniform());
        while (device < network.Routes.Length && (rest -= network.Routes[device - 1]) >= 0)
            device++;
        return device;
    }
}
