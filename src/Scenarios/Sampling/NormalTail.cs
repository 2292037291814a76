using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SimOracle.Scenarios.Sampling;

/// <summary>1 − Φ(z), with the same bits on every processor, which no library's version promises.</summary>
/// <remarks>For z ≥ 0 it is exp(−z²/2)·t·c(2t − 1), with t = 4/(4 + z) and c a Chebyshev series that interpolates the
/// exact function. The relative error is about 1e-16·(4 + z²).</remarks>
internal static class NormalTail
{
    private static ReadOnlySpan<double> Series =>
    [
        0.24261280114151915, 0.18792720420989265, 0.05554838891881273, 0.012129438315111513, 0.0017314801240606017,
        8.014961859954575e-05, -2.513684790803142e-05, -4.725842254913463e-06, 2.5258922137241793e-07,
        1.5363336875002512e-07, -8.452550412406997e-10, -5.171627027875038e-09, -2.8206544196141513e-11,
        1.9435036376904899e-10, -2.4853703226327894e-12, -7.936199532016398e-12, 4.606198652752982e-13,
        3.282401284912702e-13, -4.353542157851942e-14, -1.2244746232584203e-14, 3.236873659731576e-15,
        3.2291118563787523e-16, -2.0550239027833372e-16,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Above(Vector512<double> z)
    {
        var four = Vector512.Create(4.0);
        var t = four / (four + Vector512.Abs(z));
        var u = t + t - Vector512<double>.One;

        // Clenshaw's recurrence.
        Vector512<double> next = default, afterNext = default;
        for (var k = Series.Length - 1; k > 0; k--)
            (next, afterNext) =
                (Vector512.FusedMultiplyAdd(u + u, next, Vector512.Create(Series[k]) - afterNext), next);
        var series = Vector512.FusedMultiplyAdd(u, next, Vector512.Create(Series[0]) - afterNext);
        var tail = Portable.Exp(z * z * -0.5) * t * series;
        return Vector512.ConditionalSelect(Vector512.IsNegative(z), Vector512<double>.One - tail, tail);
    }
}
