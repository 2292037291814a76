using SimOracle.Reference.Composite;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Queues;

/// <summary>M/M/1 delays whose first is a random one of the first <paramref name="Length"/> in a pilot run.</summary>
/// <remarks>That is the pilot carried on from a uniformly chosen customer, so each mean is a moving average of the
/// pilot's own.</remarks>
internal sealed record PilotStart(MM1 Queue, int Length) : SameSteadyState(Queue)
{
    public int Length { get; } = Valid.Between(Length, 1, 1_000_000, "pilot");

    public override double[]? TransientMeans(int length) => Means(length)?.Take(length);

    public override double? MeanOfAverage(int length) => Means(length)?.Average(length);

    private Settling? Means(int length) =>
        Queue.Means((int)Math.Min(int.MaxValue, (long)length + Length)) is { } pilot
            ? new(MovingAverages(pilot.Head.Select(mean => mean - pilot.Limit), pilot.Limit), pilot.Limit)
            : null;

    private IEnumerable<double> MovingAverages(IEnumerable<double> biases, double limit)
    {
        var (window, sum) = (new Queue<double>(), 0.0);
        foreach (var bias in biases.Concat(Enumerable.Repeat(0.0, Length)))
        {
            window.Enqueue(bias);
            sum += bias;
            if (window.Count < Length)
                continue;
            yield return limit + sum / Length;
            sum -= window.Dequeue();
        }
    }
}
