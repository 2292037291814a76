using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Answers;

/// <summary>The integrated autocorrelation time, σ²/variance.</summary>
internal sealed record IactKind : EffectiveSizeKind
{
    public override int VariancePower => -1;

    public override double Caution(Reply reply) => Math.Log(reply.Size);

    protected override double Convert(double number, int count) => count / number;

    protected override double ToTavc(double number, double n, double variance) => variance * number;

    protected override double FromTavc(double tavc, double n, double variance) => tavc / variance;
}
