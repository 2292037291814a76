using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SimOracle.Scenarios.Sampling;

/// <summary>Eight successive values of eight runs: a vector for each place, with a lane for each run.</summary>
/// <remarks>They are fields and not an array, so that they stay in registers.</remarks>
internal struct LaneTile
{
    public Vector512<double> V0, V1, V2, V3, V4, V5, V6, V7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(double[][] runs, int from)
    {
        V0 = Vector512.Create(runs[0], from);
        V1 = Vector512.Create(runs[1], from);
        V2 = Vector512.Create(runs[2], from);
        V3 = Vector512.Create(runs[3], from);
        V4 = Vector512.Create(runs[4], from);
        V5 = Vector512.Create(runs[5], from);
        V6 = Vector512.Create(runs[6], from);
        V7 = Vector512.Create(runs[7], from);
        Transpose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(double[][] runs, int from)
    {
        Transpose();
        V0.CopyTo(runs[0], from);
        V1.CopyTo(runs[1], from);
        V2.CopyTo(runs[2], from);
        V3.CopyTo(runs[3], from);
        V4.CopyTo(runs[4], from);
        V5.CopyTo(runs[5], from);
        V6.CopyTo(runs[6], from);
        V7.CopyTo(runs[7], from);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Transpose()
    {
        var (a, b) = (Avx512F.UnpackLow(V0, V1), Avx512F.UnpackHigh(V0, V1));
        var (c, d) = (Avx512F.UnpackLow(V2, V3), Avx512F.UnpackHigh(V2, V3));
        var (e, f) = (Avx512F.UnpackLow(V4, V5), Avx512F.UnpackHigh(V4, V5));
        var (g, h) = (Avx512F.UnpackLow(V6, V7), Avx512F.UnpackHigh(V6, V7));
        Deal(a, c, out a, out c);
        Deal(b, d, out b, out d);
        Deal(e, g, out e, out g);
        Deal(f, h, out f, out h);
        Deal(a, e, out V0, out V4);
        Deal(b, f, out V1, out V5);
        Deal(c, g, out V2, out V6);
        Deal(d, h, out V3, out V7);
    }

    /// <summary>The even pairs of values of two vectors, and their odd pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Deal(
        Vector512<double> x, Vector512<double> y, out Vector512<double> even, out Vector512<double> odd)
    {
        even = Avx512F.Shuffle4x128(x, y, 0b10_00_10_00);
        odd = Avx512F.Shuffle4x128(x, y, 0b11_01_11_01);
    }
}
