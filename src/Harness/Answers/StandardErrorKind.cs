namespace SimOracle.Harness.Answers;

/// <summary>The standard error of the estimate.</summary>
internal record StandardErrorKind : OneNumberKind
{
    public override int UnitPower => 1;

    protected override double ToTavc(double number, double n, double variance) => n * number * Math.Abs(number);

    protected override double FromTavc(double tavc, double n, double variance) => Math.Sqrt(tavc / n);
}
