namespace SimOracle.Harness.Checks.Inputs;

/// <summary>For two correlated outputs of one run.</summary>
internal sealed record OutputInputs : ShapeInputs
{
    public override int Columns => 2;

    public override IEnumerable<TestProcess> Processes =>
    [
        new("independent", "var1:phi=0/0/0/0,correlation=0.5") { IsForLongRuns = true },
        new("correlated", "var1:phi=0.5/0.3/0/0.4,correlation=-0.3") { IsForLongRuns = true },
    ];
}
