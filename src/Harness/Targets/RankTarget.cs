using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>A part of the distribution that has an effective size, but no value to estimate.</summary>
internal abstract record RankTarget(string Name) : Target(Name)
{
    public override bool DependsOnRanksAlone => true;

    public override double? TrueValue(Goal goal) => null;
}

/// <summary>The middle of the distribution, as the normal scores of the values show it.</summary>
internal sealed record BulkTarget() : RankTarget("bulk")
{
    public override About? Flag => About.Bulk;

    public override DerivedSeries? Series(Truth truth) => truth.NormalScores();
}

/// <summary>Whichever of the quantiles at 0.05 and 0.95 has the smaller effective size.</summary>
internal sealed record TailTarget() : RankTarget("tail")
{
    public override About? Flag => About.Tail;

    /// <summary>Negating the data moves a value that lies on a quantile to its other side.</summary>
    public override bool IsSymmetric => false;

    public override DerivedSeries? Series(Truth truth) =>
        (truth.Indicators(0.05), truth.Indicators(0.95)) is ({ } low, { } high)
            ? low.Iact >= high.Iact ? low : high
            : null;
}
