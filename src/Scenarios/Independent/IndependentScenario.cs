using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimOracle.Reference;
using SimOracle.Reference.Independent;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Independent;

/// <summary>Independent values, each the inverse distribution function of one uniform, and each a cycle.</summary>
internal static class IndependentScenario
{
    public static Scenario Of(ExponentialValues law) => new Inverted<ExponentialQuantile>(law, new(law.Scale));

    public static Scenario Of(LognormalValues law) => new Lognormal(law);

    public static Scenario Of(ParetoValues law) => new Inverted<Pareto>(law, new(law.Shape, law.Scale));

    public static Scenario Of(BernoulliValues law) => new Inverted<Bernoulli>(law, new(law.P));

    private sealed class Inverted<TInverse>(Truth law, TInverse inverse) : Scenario
        where TInverse : struct, IElementwise
    {
        public override Truth Truth => law;

        public override bool Regenerates => true;

        public override void Generate(Randomness random, Run run)
        {
            random.Open(0).Fill(run.Values, inverse);
            run.CycleStarts.Fill(true);
        }
    }

    private sealed class Lognormal(LognormalValues law) : Scenario
    {
        public override Truth Truth => law;

        public override bool Regenerates => true;

        public override void Generate(Randomness random, Run run)
        {
            random.Open(0).Normals(run.Values);
            Elementwise.Apply(run.Values, new Exponentiated(law.Mu, law.Sigma));
            run.CycleStarts.Fill(true);
        }
    }

    private readonly struct Exponentiated(double mu, double sigma) : IElementwise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> Of(Vector512<double> x) => Portable.Exp(new Affine(mu, sigma).Of(x));
    }

    private readonly struct Pareto(double shape, double scale) : IElementwise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> Of(Vector512<double> x) => Portable.Exp(Portable.Log(x) * (-1 / shape)) * scale;
    }

    private readonly struct Bernoulli(double p) : IElementwise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> Of(Vector512<double> x) =>
            Vector512.LessThan<double>(x, Vector512.Create(p)) & Vector512<double>.One;
    }
}
