using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SimOracle.Scenarios.Sampling;

/// <summary>A function applied to each lane alone, so that its results do not depend on the vector width.</summary>
internal interface IElementwise
{
    Vector<double> Of(Vector<double> x);
}

/// <summary>Applies such a function to one value or to a span.</summary>
internal static class Elementwise
{
    public static double Apply<T>(double value, T function)
        where T : struct, IElementwise => function.Of(new Vector<double>(value))[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply<T>(Span<double> values, T function)
        where T : struct, IElementwise
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var vector in vectors)
            vector = function.Of(vector);
        foreach (ref var value in values[(vectors.Length * Vector<double>.Count)..])
            value = Apply(value, function);
    }
}

/// <summary>mean + scale·x.</summary>
internal readonly struct Affine(double mean, double scale) : IElementwise
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Of(Vector<double> x) => Vector.FusedMultiplyAdd(x, new(scale), new Vector<double>(mean));
}

/// <summary>−mean·ln u.</summary>
internal readonly struct ExponentialQuantile(double mean) : IElementwise
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Of(Vector<double> x) => Portable.Log(x) * -mean;
}
