using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SimOracle.Scenarios.Sampling;

/// <summary>A copy of the eight generators of a <see cref="Xoshiro"/> that a loop can keep in registers.</summary>
internal struct UniformLanes
{
    private const ulong One = 0x3ff0000000000000, Fraction = (1UL << 52) - 1;

    private readonly Vector512<ulong> exponentAndFlip;
    private Vector512<ulong> s0, s1, s2, s3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UniformLanes(Xoshiro generator, bool antithetic)
    {
        var words = MemoryMarshal.Cast<ulong, Vector512<ulong>>(generator.State);
        (s0, s1, s2, s3) = (words[0], words[1], words[2], words[3]);
        exponentAndFlip = Vector512.Create(antithetic ? One | Fraction : One);
    }

    /// <summary>Eight values (k + ½)/2⁵², k being an output's top 52 bits. The grid is symmetric about ½ and excludes
    /// 0 and 1; flipping the bits gives exactly 1 − u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Next()
    {
        var bits = RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = RotateLeft(s3, 45);
        return ((bits >>> 12) ^ exponentAndFlip).AsDouble() - Vector512.Create(1 - 1.0 / (1L << 53));
    }

    /// <summary>Moves a generator on to where this copy has got.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SaveTo(Xoshiro generator)
    {
        var words = MemoryMarshal.Cast<ulong, Vector512<ulong>>(generator.State);
        words[0] = s0;
        words[1] = s1;
        words[2] = s2;
        words[3] = s3;
    }

    /// <summary>The compiler does not find the one instruction in the two shifts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RotateLeft(Vector512<ulong> x, [ConstantExpected] byte places) =>
        Avx512F.IsSupported ? Avx512F.RotateLeft(x, places) : (x << places) | (x >>> (64 - places));
}
