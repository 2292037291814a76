using System.Runtime.Intrinsics;
using SimOracle.Reference;
using SimOracle.Reference.Independent;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.TimeSeries;

/// <summary>A Gaussian AR(1) of variance 1, carried value by value to another distribution.</summary>
internal sealed class ArtaScenario(Arta process) : Scenario
{
    private readonly AR1Scenario scores = new(process.Scores);

    public override Truth Truth => process;

    public override void Generate(Randomness random, Run run)
    {
        scores.Generate(random, run);
        var marginal = process.Marginal;
        if (marginal.Law is ParetoValues pareto)
            Elementwise.Apply(run.Values, new ToPareto(pareto.Shape));
        else if (marginal == Marginal.Uniform)
            Elementwise.Apply(run.Values, default(ToUniform));
        else if (marginal == Marginal.Exponential)
            Elementwise.Apply(run.Values, default(ToExponential));
        else if (marginal == Marginal.Lognormal)
            Elementwise.Apply(run.Values, default(ToLognormal));
        else if (marginal == Marginal.Cauchy)
            Elementwise.Apply(run.Values, default(ToCauchy));
    }

    private readonly struct ToUniform : IElementwise
    {
        public Vector512<double> Of(Vector512<double> x) => NormalTail.Above(-x);
    }

    private readonly struct ToExponential : IElementwise
    {
        public Vector512<double> Of(Vector512<double> x) => Vector512.Abs(Portable.Log(NormalTail.Above(x)));
    }

    private readonly struct ToLognormal : IElementwise
    {
        public Vector512<double> Of(Vector512<double> x) => Portable.Exp(x);
    }

    private readonly struct ToPareto(double shape) : IElementwise
    {
        public Vector512<double> Of(Vector512<double> x) =>
            Portable.Exp(Portable.Log(NormalTail.Above(x)) * (-1 / shape));
    }

    /// <summary>±cot πq, for the nearer tail's area q.</summary>
    private readonly struct ToCauchy : IElementwise
    {
        public Vector512<double> Of(Vector512<double> x)
        {
            var tail = NormalTail.Above(Vector512.Abs(x));
            return Vector512.CopySign(Portable.SinPi(Vector512.Create(0.5) - tail) / Portable.SinPi(tail), x);
        }
    }
}
