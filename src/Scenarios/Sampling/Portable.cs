using System.Numerics;
using System.Runtime.CompilerServices;

namespace SimOracle.Scenarios.Sampling;

/// <summary>The logarithm and exponential, built from operations that IEEE 754 defines exactly.</summary>
/// <remarks>The runtime's own give different last bits on different processors. These are good to a few units in
/// the last place, and the same everywhere.</remarks>
internal static class Portable
{
    private const double Ln2 = 0.6931471805599453;
    private const double Ln2Remainder = 2.3190468138462996e-17;
    private const double TwoTo52 = 1L << 52;

    public static double Log(double x) => Log(new Vector<double>(x))[0];

    public static double Exp(double x) => Exp(new Vector<double>(x))[0];

    /// <summary>ln x for normal positive x: x = 2ᵉ·m with m in [√½, √2), and ln m = 2·atanh((m−1)/(m+1)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x)
    {
        const ulong rootHalf = 0x3fe6a09e667f3bcd;
        var bits = Vector.AsVectorUInt64(x) + new Vector<ulong>(0x3ff0000000000000 - rootHalf);
        var exponent = Vector.AsVectorDouble((bits >>> 52) | new Vector<ulong>(0x4330000000000000))
            - new Vector<double>(TwoTo52 + 1023);
        var m = Vector.AsVectorDouble((bits & new Vector<ulong>((1UL << 52) - 1)) + new Vector<ulong>(rootHalf));
        var s = (m - Vector<double>.One) / (m + Vector<double>.One);
        // The minimax coefficients of fdlibm, in place of 2/3, 2/5, 2/7, ...
        var series = Polynomial(
            s * s, 2, 6.666666666666735130e-01, 3.999999999940941908e-01, 2.857142874366239149e-01,
            2.222219843214978396e-01, 1.818357216161805012e-01, 1.531383769920937332e-01, 1.479819860511658591e-01);
        return Vector.FusedMultiplyAdd(s, series, exponent * Ln2);
    }

    /// <summary>eˣ, with x held within ±708: x = k·ln 2 + r, and Taylor's series for eʳ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        x = Vector.Clamp(x, new Vector<double>(-708), new Vector<double>(708));
        var rounder = new Vector<double>(1.5 * TwoTo52);
        var rounded = Vector.FusedMultiplyAdd(x, new(1 / Ln2), rounder);
        var k = rounded - rounder;
        var r = Vector.FusedMultiplyAdd(k, new(-Ln2Remainder), Vector.FusedMultiplyAdd(k, new(-Ln2), x));
        var low = Polynomial(r, 1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040);
        var high = Polynomial(
            r, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800,
            1.0 / 87178291200, 1.0 / 1307674368000);
        var fourth = r * r * (r * r);
        var power = Vector.AsVectorDouble((Vector.AsVectorUInt64(rounded) + new Vector<ulong>(1023)) << 52);
        return Vector.FusedMultiplyAdd(fourth * fourth, high, low) * power;
    }

    /// <summary>c0 + c1·x + … + c7·x⁷ by Estrin's scheme, whose short chains keep the processor busy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Polynomial(
        Vector<double> x, double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7)
    {
        var square = x * x;
        var low = Vector.FusedMultiplyAdd(
            Vector.FusedMultiplyAdd(x, Vector.Create(c3), Vector.Create(c2)), square,
            Vector.FusedMultiplyAdd(x, Vector.Create(c1), Vector.Create(c0)));
        var high = Vector.FusedMultiplyAdd(
            Vector.FusedMultiplyAdd(x, Vector.Create(c7), Vector.Create(c6)), square,
            Vector.FusedMultiplyAdd(x, Vector.Create(c5), Vector.Create(c4)));
        return Vector.FusedMultiplyAdd(high, square * square, low);
    }
}
