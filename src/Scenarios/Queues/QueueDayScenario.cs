using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>What a terminating queue reports.</summary>
internal enum DayOutput
{
    AverageDelay,
    LongestQueue,
    Delays,
}

/// <summary>Independent days of a terminating M/M/1 queue. Each day is a cycle.</summary>
internal sealed class QueueDayScenario(QueueDay day, DayOutput output) : Scenario
{
    private const int Arrivals = 0, Services = 1;

    // A day has under 600 customers on average, so this many never wait at once.
    private const int Places = 2048;

    public override Truth Truth { get; } = output switch
    {
        DayOutput.AverageDelay => new DailyAverages(day),
        DayOutput.LongestQueue => new DailyLongestQueues(day),
        _ => new DailyDelays(day),
    };

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        var (arrivals, services) = (random.Open(Arrivals), random.Open(Services));
        Span<double> begins = stackalloc double[Places];
        for (var i = 0; i < run.Length;)
        {
            if (!run.CycleStarts.IsEmpty)
                run.CycleStarts[i] = true;
            var (count, begun, longest, total, free) = (0, 0, 0, 0.0, 0.0);
            for (var now = Gap(); now < day.Open && i < run.Length; now += Gap())
            {
                var begin = begins[count++ % Places] = Math.Max(now, free);
                while (begun < count && begins[begun % Places] <= now)
                    begun++;
                (longest, total) = (Math.Max(longest, count - begun), total + (begin - now));
                free = begin + services.Exponential() / day.Mu;
                if (output == DayOutput.Delays)
                    run.Values[i++] = begin - now;
            }

            if (output != DayOutput.Delays)
                run.Values[i++] = output == DayOutput.LongestQueue ? longest : total / Math.Max(1, count);
        }

        double Gap() => arrivals.Exponential() / day.Lambda;
    }
}
