using MathNet.Numerics;

namespace SimOracle.Estimators.Numerics;

/// <summary>Critical values and tail areas of Student's t; of the normal at infinite degrees of freedom.</summary>
/// <remarks>MathNet's inverse throws or drifts in the tails that Bonferroni levels reach, and costs more than
/// a short trial, so its incomplete beta function is inverted here by Newton's method.</remarks>
internal static class CriticalValue
{
    private const int CacheBits = 7;

    [ThreadStatic]
    private static (double Tails, double DegreesOfFreedom, double Value)[]? cache;

    /// <summary>The t for which P(|T| ≤ t) is the level.</summary>
    public static double Student(double level, double degreesOfFreedom) =>
        ForTails(1 - Guard.Probability(level), degreesOfFreedom);

    /// <summary>The z for which P(|Z| ≤ z) is the level.</summary>
    public static double Normal(double level) => Student(level, double.PositiveInfinity);

    /// <summary>The t for which P(T > t) is <paramref name="tail"/>.</summary>
    public static double Upper(double tail, double degreesOfFreedom) =>
        tail <= 0.5 ? ForTails(2 * tail, degreesOfFreedom) : -ForTails(2 * (1 - tail), degreesOfFreedom);

    /// <summary>P(T > t).</summary>
    public static double Above(double t, double degreesOfFreedom) =>
        t >= 0 ? Tails(t, degreesOfFreedom) / 2 : 1 - Tails(t, degreesOfFreedom) / 2;

    /// <summary>P(|T| > |t|).</summary>
    public static double Tails(double t, double degreesOfFreedom)
    {
        if (double.IsPositiveInfinity(degreesOfFreedom))
            return SpecialFunctions.Erfc(Math.Abs(t) / Constants.Sqrt2);
        var ratio = t * t / degreesOfFreedom;
        return t * t < 1
            ? 1 - SpecialFunctions.BetaRegularized(0.5, degreesOfFreedom / 2, ratio / (1 + ratio))
            : SpecialFunctions.BetaRegularized(degreesOfFreedom / 2, 0.5, 1 / (1 + ratio));
    }

    private static double ForTails(double tails, double degreesOfFreedom)
    {
        if (!(degreesOfFreedom > 0))
            Guard.Positive(degreesOfFreedom);
        var key = BitConverter.DoubleToUInt64Bits(tails) ^ BitConverter.DoubleToUInt64Bits(degreesOfFreedom) >> 20;
        ref var entry = ref (cache ??= new (double, double, double)[1 << CacheBits])[
            key * 0x9E3779B97F4A7C15 >> (64 - CacheBits)];
        if (entry.Tails != tails || entry.DegreesOfFreedom != degreesOfFreedom)
            entry = (tails, degreesOfFreedom, Solve(tails, degreesOfFreedom));
        return entry.Value;
    }

    private static double Solve(double tails, double df)
    {
        var z = Constants.Sqrt2 * SpecialFunctions.ErfcInv(tails);
        if (z == 0 || df > 60 * (1 + z * z))
            return Expansion(z, df);

        // The log of the tail area is concave in log t, so Newton's steps close in from any start above the root.
        var logPeak = -SpecialFunctions.BetaLn(df / 2, 0.5) - Math.Log(df) / 2;
        var t = df > 1 + z * z / 2
            ? Expansion(z, df)
            : Math.Exp((logPeak + (df - 1) / 2 * Math.Log(df) - Math.Log(tails / 2)) / df);
        for (var i = 0; i < 100 && t < 1e9; i++)
        {
            var area = Tails(t, df);
            var density = Math.Exp(logPeak - (df + 1) / 2 * Math.Log(1 + t * t / df));
            var step = Math.Log(area / tails) * area / (2 * t * density);
            t *= Math.Exp(step);
            if (Math.Abs(step) < 1e-7)
                break;
        }
        return t;
    }

    /// <summary>Fisher's expansion of the quantile in powers of 1/df.</summary>
    private static double Expansion(double z, double df)
    {
        var s = z * z;
        var g1 = (s + 1) / 4;
        var g2 = ((5 * s + 16) * s + 3) / 96;
        var g3 = (((3 * s + 19) * s + 17) * s - 15) / 384;
        var g4 = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
        var g5 = (((((27 * s + 339) * s + 930) * s - 1782) * s - 765) * s + 17955) / 368640;
        return z * (1 + (g1 + (g2 + (g3 + (g4 + g5 / df) / df) / df) / df) / df);
    }
}
