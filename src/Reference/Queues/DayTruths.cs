using SimOracle.Reference.Independent;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Queues;

/// <summary>Each day's average delay.</summary>
internal sealed record DailyAverages(QueueDay Day) : IndependentValues
{
    public override double? Mean { get; } = Day.Delays().Average;
}

/// <summary>Every customer's delay, day after day. Their long-run mean is a ratio of means, and weighs a busy day more
/// than the mean of the daily averages does.</summary>
internal sealed record DailyDelays(QueueDay Day) : Truth
{
    public override double? Mean { get; } = Day.Delays().Total / (Day.Lambda * Day.Open);
}

/// <summary>Each day's greatest number waiting.</summary>
internal sealed record DailyLongestQueues(QueueDay Day) : IndependentValues
{
    private readonly (double Value, double Probability)[] atoms =
        [.. Day.LongestQueue().Select((probability, waiting) => ((double)waiting, probability))];

    public override double? Mean => atoms.Sum(atom => atom.Probability * atom.Value);

    public override double? Variance =>
        atoms.Sum(atom => atom.Probability * atom.Value * atom.Value) - Mean * Mean;

    public override double? Distribution(double x) => new DiscreteLaw(atoms).Distribution(x);

    public override double? Quantile(double p) => new DiscreteLaw(atoms).Quantile(p);
}
