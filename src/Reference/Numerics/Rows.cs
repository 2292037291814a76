using System.Numerics;
using System.Runtime.InteropServices;

namespace SimOracle.Reference.Numerics;

/// <summary>Row operations whose results do not depend on the processor's vector width, unless they say so.</summary>
internal static class Rows
{
    public static Span<double> Of(double[,] matrix, int row) =>
        MemoryMarshal.CreateSpan(ref matrix[row, 0], matrix.GetLength(1));

    /// <summary>Adds factor·source to the start of target.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        if (factor == 0)
            return;
        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(target[..source.Length]);
        for (var i = 0; i < from.Length; i++)
            to[i] += from[i] * factor;
        for (var i = from.Length * Vector<double>.Count; i < source.Length; i++)
            target[i] += source[i] * factor;
    }

    /// <summary>Σa·(b − origin). It is vectorised, so its last bits may depend on the processor.</summary>
    public static double DotAbout(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double origin)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(b);
        Vector<double> lanes = default, shift = new(origin);
        for (var i = 0; i < left.Length; i++)
            lanes += left[i] * (right[i] - shift);
        var sum = Vector.Sum(lanes);
        for (var i = left.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * (b[i] - origin);
        return sum;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }
}
