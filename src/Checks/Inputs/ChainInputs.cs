namespace SimOracle.Harness.Checks.Inputs;

/// <summary>Several chains get the processes of one run, with the values shared among them.</summary>
internal sealed record ChainInputs(int Count) : ShapeInputs
{
    public override int Columns => Count;

    public override int Rows => ShortestRun;

    public override int? DegreesBetweenRuns => Count - 1;

    /// <summary>Long enough for a method that works within each chain, unless there are very many.</summary>
    private int ShortestRun => Math.Clamp(100_000 / Count, 20, 2000);

    public override int RunLength(int ofOneRun) => Math.Max(ofOneRun / Count, ShortestRun);

    public override string ColumnName(int index) => $"chain {index + 1}";
}
