using SimOracle.Estimators.Batched;

namespace SimOracle.Estimators.Selection;

/// <summary>The systems that a procedure holds to include the best.</summary>
/// <param name="Kept">Their indices, in order: just one, except from the procedures that keep a subset.</param>
/// <param name="Used">The observations taken, from all the systems together.</param>
public sealed record Choice(IReadOnlyList<int> Kept, long Used)
{
    /// <summary>Joint intervals for how far each system is better than the best of the others; empty unless the
    /// procedure is <see cref="ComparisonsWithBest"/>.</summary>
    public IReadOnlyList<Interval> Leads { get; init; } = [];
}

/// <summary>Looks for the system with the best mean, from independent, normal observations of each.</summary>
/// <remarks>Of systems that tie, the first is chosen.</remarks>
public abstract record SelectionProcedure
{
    /// <summary>No procedure takes more than this from one system.</summary>
    public const int Cap = 10_000_000;

    private protected SelectionProcedure()
    {
    }

    /// <summary>Whether the best mean is the smallest, as for a cost, and not the largest.</summary>
    public bool SmallestIsBest { get; init; }

    private protected int Sign => SmallestIsBest ? -1 : 1;

    /// <summary>Takes observations from each system's source, and chooses.</summary>
    /// <param name="systems">A source for each system.</param>
    /// <param name="level">P*, the probability of a correct selection; above 1/k for k systems.</param>
    /// <exception cref="CannotEstimateException">A source ended too soon, or the data allows no answer.</exception>
    public Choice Select(IReadOnlyList<ISource> systems, double level)
    {
        Refuse.IfFewerThan(2, Guard.NotNull(systems).Count, "systems");
        Guard.Above(1.0 / systems.Count, Guard.Probability(level), nameof(level));
        return Choose(systems, level);
    }

    private protected abstract Choice Choose(IReadOnlyList<ISource> systems, double level);

    private protected static ReadOnlySpan<double> Take(ISource system, double count)
    {
        if (!(count <= Cap))
            throw Refuse.Because(
                $"{count:G3} observations of a system would pass the cap of {Cap}.", "Use a larger delta.");
        var values = system.First((int)count);
        Refuse.IfFewerThan((int)count, values.Length, "observations of a system");
        return values;
    }

    /// <summary>The mean and variance of each system's first observations, signed so that larger is better.
    /// </summary>
    private protected TavcEstimate[] Stage(IReadOnlyList<ISource> systems, Func<int, double> count) =>
        [.. systems
            .Select((system, i) => Iid.Shared.Estimate(Take(system, count(i))))
            .Select(estimate => estimate with { Mean = Sign * estimate.Mean })];

    private protected static Choice Largest(TavcEstimate[] stage) =>
        new([Enumerable.Range(0, stage.Length).MaxBy(i => stage[i].Mean)], stage.Sum(system => (long)system.Extent));
}
