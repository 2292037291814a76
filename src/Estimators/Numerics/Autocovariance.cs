using System.Numerics;
using System.Runtime.InteropServices;

namespace SimOracle.Estimators.Numerics;

/// <summary>Sample autocovariances with divisor n: by direct sums for few lags, by transform for many.</summary>
internal static class Autocovariance
{
    /// <summary>Lags summed in one pass over the data.</summary>
    public const int LagsAtOnce = 8;

    /// <summary>About where the transform becomes the faster.</summary>
    public const int MostDirectLags = 160;

    /// <summary>Those of any series, at lags 0 to <paramref name="count"/> − 1.</summary>
    public static double[] Of(ReadOnlySpan<double> series, int count)
    {
        using var data = new Rescaled(series, count);
        var lags = new double[count];
        Fill(data.Values, lags);
        foreach (ref var lag in lags.AsSpan())
            lag *= data.Scale * data.Scale;
        return lags;
    }

    /// <summary>Those of a series with mean 0. The lags below <paramref name="known"/> are already there.</summary>
    public static void Fill(ReadOnlySpan<double> centred, Span<double> lags, int known = 0)
    {
        if (lags.Length > MostDirectLags)
        {
            ByTransform(centred, lags);
            return;
        }
        Span<double> sums = stackalloc double[LagsAtOnce];
        for (var first = known; first < lags.Length; first += LagsAtOnce)
        {
            Products(centred, centred[Math.Min(first, centred.Length)..], sums);
            for (var k = 0; k < Math.Min(LagsAtOnce, lags.Length - first); k++)
                lags[first + k] = sums[k] / centred.Length;
        }
    }

    /// <summary>sums[k] = Σ x[i]·later[i + k].</summary>
    private static void Products(ReadOnlySpan<double> x, ReadOnlySpan<double> later, Span<double> sums)
    {
        var whole = Math.Max(0, later.Length - LagsAtOnce) & -Vector<double>.Count;
        ref double left = ref MemoryMarshal.GetReference(x), right = ref MemoryMarshal.GetReference(later);
        Vector<double> a = default, b = default, c = default, d = default;
        Vector<double> e = default, f = default, g = default, h = default;
        for (nuint i = 0; i < (nuint)whole; i += (nuint)Vector<double>.Count)
        {
            var lane = Vector.LoadUnsafe(ref left, i);
            a = Vector.MultiplyAddEstimate(lane, Vector.LoadUnsafe(ref right, i), a);
            b = Vector.MultiplyAddEstimate(lane, Vector.LoadUnsafe(ref right, i + 1), b);
            c = Vector.MultiplyAddEstimate(lane, Vector.LoadUnsafe(ref right, i + 2), c);
            d = Vector.MultiplyAddEstimate(lane, Vector.LoadUnsafe(ref right, i + 3), d);
            e = Vector.MultiplyAddEstimate(lane, Vector.LoadUnsafe(ref right, i + 4), e);
            f = Vector.MultiplyAddEstimate(lane, Vector.LoadUnsafe(ref right, i + 5), f);
            g = Vector.MultiplyAddEstimate(lane, Vector.LoadUnsafe(ref right, i + 6), g);
            h = Vector.MultiplyAddEstimate(lane, Vector.LoadUnsafe(ref right, i + 7), h);
        }
        ReadOnlySpan<Vector<double>> totals = [a, b, c, d, e, f, g, h];
        for (var k = 0; k < LagsAtOnce; k++)
            sums[k] = Vector.Sum(totals[k]) + Sums.Dot(later[Math.Min(whole + k, later.Length)..], x[whole..]);
    }

    /// <summary>Correlates each block with itself and the next. Blocks are padded to twice their width, so no lag
    /// wraps round, and moving a block into the padding only alternates the signs of its spectrum.</summary>
    private static void ByTransform(ReadOnlySpan<double> centred, Span<double> lags)
    {
        var width = (int)BitOperations.RoundUpToPowerOf2((uint)lags.Length);
        using Pooled totalBuffer = new(2 * width + 2), even = new(2 * width + 2), odd = new(2 * width + 2);
        totalBuffer.Span.Clear();
        odd.Span.Clear();
        Span<Complex> total = Fourier.AsComplex(totalBuffer.Span), previous = Fourier.AsComplex(odd.Span);
        for (var start = 0; start < centred.Length; start += width)
        {
            var block = centred.Slice(start, Math.Min(width, centred.Length - start));
            var current = Fourier.Forward(block, start / width % 2 == 0 ? even.Span : odd.Span);
            for (var k = 0; k < total.Length; k++)
                total[k] += current[k] * Complex.Conjugate(current[k] + (k % 2 == 0 ? previous[k] : -previous[k]));
            previous = current;
        }
        var sums = Fourier.Inverse(total);
        for (var k = 0; k < lags.Length; k++)
            lags[k] = sums[k] / centred.Length;
    }
}
