using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Answers;

/// <summary>The effective sample size, n·variance/σ².</summary>
internal sealed record EssKind : EffectiveSizeKind
{
    public override int VariancePower => 1;

    protected override bool MayBeInfinite => true;

    public override double Caution(Reply reply) => -Math.Log(reply.Size);

    protected override bool IsGivenBy(Method builtIn) => builtIn is EffectiveSizeMethod;

    protected override double Convert(double number, int count) => number;

    protected override double ToTavc(double number, double n, double variance) =>
        variance == 0 && number >= 0 ? 0 : n * variance / number;

    protected override double FromTavc(double tavc, double n, double variance) => n * variance / tavc;
}
