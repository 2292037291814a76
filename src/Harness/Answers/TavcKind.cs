namespace SimOracle.Harness.Answers;

/// <summary>The long-run variance σ², or time-average variance constant.</summary>
internal sealed record TavcKind : OneNumberKind
{
    public override int UnitPower => 2;

    protected override bool IsPerValue => true;

    protected override double ToTavc(double number, double n, double variance) => number;

    protected override double FromTavc(double tavc, double n, double variance) => tavc;
}
