using System.Numerics;
using System.Runtime.CompilerServices;

namespace SimOracle.Scenarios.Sampling;

/// <summary>A function of a value and a fresh uniform, applied to each lane alone.</summary>
internal interface IPairwise
{
    Vector<double> Of(Vector<double> value, Vector<double> uniform);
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
            for (; i <= count - Vector<double>.Count; i += Vector<double>.Count)
                function.Of(new(values[i..]), new(uniforms[i..])).CopyTo(values[i..]);
            for (; i < count; i++)
                values[i] = function.Of(new(values[i]), new(uniforms[i]))[0];
            values = values[count..];
        }
    }
}
