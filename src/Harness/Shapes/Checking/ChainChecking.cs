namespace SimOracle.Harness.Shapes;

/// <summary>Several chains get the processes of one run, with the values shared among them.</summary>
internal sealed record ChainChecking(int Count) : ShapeChecking
{
    public override int Columns => Count;

    public override int Rows => ShortestRun;

    public override int? DegreesBetweenRuns => Count - 1;

    /// <summary>Long enough for a method that works within each chain, unless there are very many.</summary>
    private int ShortestRun => Math.Clamp(100_000 / Count, 20, 2000);

    public override IEnumerable<CheckName> Checks(IEnumerable<CheckName> ofKind) =>
        [
        .. base.Checks(ofKind).Except(ForOneSeries), CheckName.EveryColumn, CheckName.Order,
        .. ofKind.Intersect([CheckName.Integers, CheckName.Identity, .. ForChains]),
    ];

    public override int RunLength(int ofOneRun) => Math.Max(ofOneRun / Count, ShortestRun);

    public override string ColumnName(int index) => $"chain {index + 1}";
}
