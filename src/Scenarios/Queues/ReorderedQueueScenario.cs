using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Delays in an M/M/1 queue that serves the latest arrival, or one at random, without interrupting a service.
/// </summary>
internal sealed class ReorderedQueueScenario(ReorderedQueue truth) : Scenario
{
    private const int Arrivals = 0, Services = 1, Choices = 2;

    // Kept from run to run, so that a trial allocates nothing.
    [ThreadStatic]
    private static List<double>? arrivalTimes;

    public override Truth Truth => truth;

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        var values = run.Values;
        var (arrivals, choices) = (random.Open(Arrivals), random.Open(Choices));
        random.Open(Services).Exponentials(values, 1 / truth.Queue.Mu);
        var waiting = arrivalTimes ??= [];
        waiting.Clear();
        double now = 0, next = 0;
        for (var i = 0; i < values.Length; i++)
        {
            // The clock starts again with each busy period.
            if (waiting.Count == 0 && next >= now)
            {
                now = next = 0;
                if (!run.CycleStarts.IsEmpty)
                    run.CycleStarts[i] = true;
            }

            for (; next <= now; next += arrivals.Exponential() / truth.Queue.Lambda)
                waiting.Add(next);
            var chosen = truth.Order == ServiceOrder.Lifo
                ? waiting.Count - 1
                : (int)(choices.Uniform() * waiting.Count);
            (values[i], now) = (now - waiting[chosen], now + values[i]);
            waiting[chosen] = waiting[^1];
            waiting.RemoveAt(waiting.Count - 1);
        }
    }
}
