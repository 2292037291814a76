using System.Runtime.CompilerServices;

namespace SimOracle.Scenarios.Sampling;

/// <summary>SplitMix64 (Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators"), which
/// turns a key into a generator's state.</summary>
internal static class SplitMix
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Next(ref ulong state)
    {
        var z = state += 0x9e3779b97f4a7c15;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }

    /// <summary>A key for one branch of another key. Different branches of one key never share a key.</summary>
    public static ulong Branch(ulong key, long branch)
    {
        var state = Next(ref key) ^ (ulong)branch;
        return Next(ref state);
    }
}
