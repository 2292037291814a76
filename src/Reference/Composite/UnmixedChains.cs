namespace SimOracle.Reference.Composite;

/// <summary>Chains of one process that have not mixed. They aim at its steady state, and nothing is claimed of a run.
/// </summary>
internal sealed record UnmixedChains(Truth Source) : SameSteadyState(Source)
{
    public override IReadOnlyList<Truth> Outputs =>
        Source.Outputs.Count == 1 ? [this] : [.. Source.Outputs.Select(output => new UnmixedChains(output))];

    internal override double ValuesPerUnitTime => Source.ValuesPerUnitTime;

    public override double? LongRunCovariance(int i, int j) => Source.LongRunCovariance(i, j);
}
