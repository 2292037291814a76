using MathNet.Numerics;
using SimOracle.Reference.Independent;

namespace SimOracle.Reference.TimeSeries;

/// <summary>The distribution of one value of an <see cref="Arta"/> process, in its standard form.</summary>
/// <param name="Law">Independent values with this distribution.</param>
/// <param name="OfNormal">F⁻¹(Φ(z)), accurate in both tails.</param>
internal sealed record Marginal(IndependentValues Law, Func<double, double> OfNormal)
{
    public static Marginal Normal { get; } = new(new NormalValues(), z => z);

    public static Marginal Uniform { get; } = new(new UniformValues(), z => Above(-z));

    public static Marginal Exponential { get; } = new(new ExponentialValues(), z => -Math.Log(Above(z)));

    public static Marginal Lognormal { get; } = new(new LognormalValues(), Math.Exp);

    public static Marginal Cauchy { get; } =
        new(new CauchyValues(), z => Math.Sign(z) / double.TanPi(Above(Math.Abs(z))));

    public static Marginal Pareto(double shape) => new(new ParetoValues(shape), z => Math.Pow(Above(z), -1 / shape));

    private static double Above(double z) => SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2;

    private sealed record NormalValues : IndependentValues
    {
        public override double? Mean => 0;

        public override double? Variance => 1;

        internal override double? Kurtosis => 3;

        public override double? Distribution(double x) => Above(-x);

        public override double? Quantile(double p) =>
            -Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * Valid.Probability(p, "quantile")) + 0.0;
    }

    private sealed record UniformValues : IndependentValues
    {
        public override double? Mean => 0.5;

        public override double? Variance => 1.0 / 12;

        internal override double? Kurtosis => 1.8;

        public override double? Distribution(double x) => Math.Clamp(x, 0, 1);

        public override double? Quantile(double p) => Valid.Probability(p, "quantile");
    }

    private sealed record CauchyValues : IndependentValues
    {
        public override double? Distribution(double x) => double.Atan2Pi(1, -x);

        public override double? Quantile(double p) => -double.CosPi(Valid.Probability(p, "quantile")) / double.SinPi(p);
    }
}
