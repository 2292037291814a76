namespace SimOracle.Harness.Answers;

/// <summary>The effective sample size, n·variance/σ².</summary>
internal sealed record EssKind : OneNumberKind
{
    public override int UnitPower => 0;

    public override int VariancePower => 1;

    protected override bool IsPerValue => true;

    protected override bool MayBeInfinite => true;

    public override double? EffectiveSize(double answer, int count) => answer;

    protected override double ToTavc(double number, double n, double variance) =>
        variance == 0 && number >= 0 ? 0 : n * variance / number;

    protected override double FromTavc(double tavc, double n, double variance) => n * variance / tavc;
}
