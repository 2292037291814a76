namespace SimOracle.Harness.Answers;

/// <summary>The integrated autocorrelation time, σ²/variance.</summary>
internal sealed record IactKind : OneNumberKind
{
    public override int UnitPower => 0;

    public override int VariancePower => -1;

    protected override bool IsPerValue => true;

    public override double? EffectiveSize(double answer, int count) => count / answer;

    protected override double ToTavc(double number, double n, double variance) => variance * number;

    protected override double FromTavc(double tavc, double n, double variance) => tavc / variance;
}
