using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    public void Seed(ulong key)
    {
        for (var i = 0; i < state.Length; i++)
            state[i] = SplitMix.Next(ref key);
    }

    /// <summary>Fills a multiple of eight values with (k + ½)/2⁵², k being an output's top 52 bits. The grid is
    /// symmetric about ½ and excludes 0 and 1; flipping the bits gives exactly 1 − u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Uniforms(Span<double> values, bool antithetic)
    {
        var one = Vector.AsVectorUInt64(Vector<double>.One);
        var exponentAndFlip = antithetic ? one | new Vector<ulong>((1UL << 52) - 1) : one;
        var almostOne = new Vector<double>(1 - 1.0 / (1L << 53));
        ref var target = ref MemoryMarshal.GetReference(values);
        var count = (nuint)(values.Length - values.Length % Lanes);
        for (var lane = 0; lane < Lanes; lane += Vector<ulong>.Count)
        {
            Vector<ulong> s0 = new(state, lane), s1 = new(state, lane + Lanes);
            Vector<ulong> s2 = new(state, lane + 2 * Lanes), s3 = new(state, lane + 3 * Lanes);
            for (var i = (nuint)lane; i < count; i += Lanes)
            {
                var sum = s0 + s3;
                var bits = ((sum << 23) | (sum >>> 41)) + s0;
                var shifted = s1 << 17;
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = (s3 << 45) | (s3 >>> 19);
                (Vector.AsVectorDouble((bits >>> 12) ^ exponentAndFlip) - almostOne).StoreUnsafe(ref target, i);
            }
            s0.CopyTo(state, lane);
            s1.CopyTo(state, lane + Lanes);
            s2.CopyTo(state, lane + 2 * Lanes);
            s3.CopyTo(state, lane + 3 * Lanes);
        }
    }
}
