using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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

    /// <summary>Fills a multiple of eight values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Uniforms(Span<double> values, bool antithetic)
    {
        var lanes = new UniformLanes(this, antithetic);
        foreach (ref var target in MemoryMarshal.Cast<double, Vector512<double>>(values))
            target = lanes.Next();
        lanes.SaveTo(this);
    }
}
