using MathNet.Numerics;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Independent;

/// <summary>Law and Kelton's reliability model: min(G₁, max(G₂, G₃)), each G Weibull with shape ½ and scale
/// 1.</summary>
/// <remarks>With y = √x the system survives x with probability 2e^(−2y) − e^(−3y): a signed mixture of squared
/// exponentials, whose moments are (2k)!/rate^(2k).</remarks>
internal sealed record SystemLifetimes : IndependentValues
{
    public override double? Mean => 2 * (2.0 / 4 - 1.0 / 9);

    public override double? Variance => 24 * (2.0 / 16 - 1.0 / 81) - Mean * Mean;

    internal override double? Kurtosis
    {
        get
        {
            static double Moment(int k) =>
                SpecialFunctions.Factorial(2 * k) * (2 / Math.Pow(4, k) - 1 / Math.Pow(9, k));
            var mean = Moment(1);
            var fourth = Moment(4) - 4 * mean * Moment(3) + 6 * mean * mean * Moment(2) - 3 * Math.Pow(mean, 4);
            return fourth / (Variance * Variance);
        }
    }

    public override double? Distribution(double x)
    {
        var failed = NearZero.OneMinusExp(Math.Sqrt(Math.Max(0, x)));
        return failed + (1 - failed) * failed * failed;
    }

    public override double? Quantile(double p)
    {
        Valid.Probability(p, "quantile");
        return Bisection.Least(x => Distribution(x) >= p);
    }
}
