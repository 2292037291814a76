using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SimOracle.Scenarios.Sampling;

/// <summary>A function of a value and a fresh uniform, applied to each lane alone.</summary>
internal interface IPairwise
{
    Vector512<double> Of(Vector512<double> value, Vector512<double> uniform);
}

/// <summary>Brings a second source of randomness into values already drawn.</summary>
internal static class Pairwise
{
    private const int Chunk = 512;

    /// <summary>Replaces each value by a function of it and the stream's next uniform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Merge<T>(this RandomStream stream, Span<double> values, T function)
        where T : struct, IPairwise
    {
        Span<double> uniforms = stackalloc double[Chunk];
        while (!values.IsEmpty)
        {
            var (count, i) = (Math.Min(Chunk, values.Length), 0);
            stream.Uniforms(uniforms[..count]);
            for (; i <= count - Vector512<double>.Count; i += Vector512<double>.Count)
            {
                var draws = Vector512.Create<double>(uniforms[i..]);
                function.Of(Vector512.Create<double>(values[i..]), draws).CopyTo(values[i..]);
            }
            for (; i < count; i++)
                values[i] = function.Of(Vector512.Create(values[i]), Vector512.Create(uniforms[i]))[0];
            values = values[count..];
        }
    }
}
