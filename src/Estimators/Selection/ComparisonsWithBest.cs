namespace SimOracle.Estimators.Selection;

/// <summary>Hsu's multiple comparisons with the best: joint intervals for each mean less the largest of the others.
/// </summary>
/// <remarks>With Dᵢ that difference of sample means, the interval is [min(0, Dᵢ−w), max(0, Dᵢ+w)], where
/// w = d·s·√(2/n), s² is the pooled variance and d is Dunnett's one-sided value. The variances must be equal.
/// As a selection, it keeps the systems whose interval reaches above 0, and the largest mean.</remarks>
/// <param name="Count">n, the observations of each system.</param>
public sealed record ComparisonsWithBest(int Count = 20) : SelectionProcedure
{
    /// <summary>The observations of each system.</summary>
    public int Count { get; } = Guard.AtLeast(2, Count);

    private protected override Choice Choose(IReadOnlyList<ISource> systems, double level)
    {
        var stage = Stage(systems, _ => Count);
        var d = SelectionConstants.Dunnett(stage.Length, stage.Length * (Count - 1.0), level);
        var w = d * Math.Sqrt(2 * stage.Average(system => system.Tavc) / Count);
        var leads = stage
            .Select((system, i) => system.Mean - stage.Where((_, j) => j != i).Max(other => other.Mean))
            .Select(lead => new Interval(lead, Math.Min(0, lead - w), Math.Max(0, lead + w)))
            .ToArray();
        var kept = Enumerable.Range(0, leads.Length).Where(i => leads[i].Upper > 0 || leads[i].Estimate == 0);
        return new([.. kept], (long)Count * leads.Length) { Leads = leads };
    }
}
