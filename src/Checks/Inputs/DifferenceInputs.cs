namespace SimOracle.Harness.Checks.Inputs;

/// <summary>For two independent systems.</summary>
internal sealed record DifferenceInputs : ShapeInputs
{
    public override int Columns => 2;

    public override IEnumerable<TestProcess> Processes =>
    [
        new("equal variances", "systems:k=2,delta=1", Demand.Ordinary, 2000),
        new("unequal variances", "systems:k=2,delta=-3,variances=increasing", Demand.Ordinary, 2000),
    ];

    public override int RunLength(int ofOneRun) => 100;

    /// <summary>The first system leads by 1.</summary>
    public override double[] InputFrom(double[] values) =>
        [.. values.Select((value, i) => i < values.Length / 2 ? value + 1 : value)];

    public override IEnumerable<(string Name, double Value)> MistakenEstimates(double[] x) =>
    [
        ("the second mean less the first, so its sign is wrong",
            Moments.Mean(x.AsSpan(x.Length / 2)) - Moments.Mean(x.AsSpan(0, x.Length / 2))),
    ];

    public override string ColumnName(int index) => $"system {index + 1}";
}
