namespace SimOracle.Harness.Answers;

/// <summary>The variance of the estimate.</summary>
internal sealed record VarianceOfMeanKind : OneNumberKind
{
    public override int UnitPower => 2;

    protected override double ToTavc(double number, double n, double variance) => n * number;

    protected override double FromTavc(double tavc, double n, double variance) => tavc / n;
}
