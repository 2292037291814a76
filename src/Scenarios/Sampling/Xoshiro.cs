using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SimOracle.Scenarios.Sampling;

/// <summary>Eight interleaved xoshiro256++ generators (Blackman and Vigna, "Scrambled Linear Pseudorandom
/// Number Generators"). Value i comes from generator i mod 8, whatever the processor's vector width.</summary>
/// <remarks>Written here because no .NET library offers a vector generator with a fixed sequence.</remarks>
internal sealed class Xoshiro
{
    public const int Lanes = 8;

    // Word w of lane l is at w·Lanes + l, so that one word of adjacent lanes loads as a vector.
    private readonly ulong[] state = new ulong[4 * Lanes];

    public Span<ulong> State => state;

    public void Seed(ulong key) => SplitMix.Fill(MemoryMarshal.Cast<ulong, Vector512<ulong>>(State), key);

    /// <summary>Fills a multiple of eight values with (k + ½)/2⁵², k being an output's top 52 bits. The grid is
    /// symmetric about ½ and excludes 0 and 1; flipping the bits gives exactly 1 − u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Uniforms(Span<double> values, bool antithetic)
    {
        const ulong one = 0x3ff0000000000000, fraction = (1UL << 52) - 1;
        var exponentAndFlip = Vector512.Create(antithetic ? one | fraction : one);
        var words = MemoryMarshal.Cast<ulong, Vector512<ulong>>(State);
        Vector512<ulong> s0 = words[0], s1 = words[1], s2 = words[2], s3 = words[3];
        foreach (ref var target in MemoryMarshal.Cast<double, Vector512<double>>(values))
        {
            var bits = RotateLeft(s0 + s3, 23) + s0;
            target = ((bits >>> 12) ^ exponentAndFlip).AsDouble() - Vector512.Create(1 - 1.0 / (1L << 53));
            var shifted = s1 << 17;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = RotateLeft(s3, 45);
        }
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
