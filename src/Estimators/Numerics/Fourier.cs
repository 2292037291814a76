using System.Numerics;
using System.Runtime.InteropServices;
using FftFlat;

namespace SimOracle.Estimators.Numerics;

/// <summary>Sums that the Fourier transform makes cheap.</summary>
internal static class Fourier
{
    [ThreadStatic]
    private static RealFourierTransform?[]? plans;

    /// <summary>The transform length that suits sliding this many weights along a series.</summary>
    public static int LengthFor(int weights) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(128, 3 * weights));

    /// <summary>The spectrum of the values padded with zeros, in a buffer of a power of two plus 2.</summary>
    public static Span<Complex> Forward(ReadOnlySpan<double> values, Span<double> buffer)
    {
        values.CopyTo(buffer);
        buffer[values.Length..].Clear();
        return Plan(buffer.Length - 2).Forward(buffer);
    }

    public static Span<double> Inverse(Span<Complex> spectrum) => Plan(2 * (spectrum.Length - 1)).Inverse(spectrum);

    /// <summary>result[i] = Σ weights[j]·series[i + j], for every i at which the weights fit.</summary>
    public static Pooled Slide(ReadOnlySpan<double> weights, ReadOnlySpan<double> series)
    {
        var length = Math.Min(LengthFor(weights.Length), (int)BitOperations.RoundUpToPowerOf2((uint)series.Length));
        using Pooled filterBuffer = new(length + 2), blockBuffer = new(length + 2);
        var filter = Forward(weights, filterBuffer.Span);
        var result = new Pooled(series.Length - weights.Length + 1);
        for (int start = 0, count; start < result.Span.Length; start += count)
        {
            count = Math.Min(length - weights.Length + 1, result.Span.Length - start);
            var block = Forward(series.Slice(start, count + weights.Length - 1), blockBuffer.Span);
            for (var k = 0; k < block.Length; k++)
                block[k] *= Complex.Conjugate(filter[k]);
            Inverse(block)[..count].CopyTo(result.Span[start..]);
        }
        return result;
    }

    /// <summary>|DFT|²/n at one frequency of j cycles a run, for any n, which the fast transform does not allow.
    /// </summary>
    public static double Periodogram(ReadOnlySpan<double> series, int j)
    {
        var sum = At(series, 2 * Math.PI * j / series.Length);
        return (sum.Real * sum.Real + sum.Imaginary * sum.Imaginary) / series.Length;
    }

    /// <summary>Σxₜ·exp(i·angle·t), from t = 0. Blocks of √n values share one table of phases.</summary>
    public static Complex At(ReadOnlySpan<double> series, double angle)
    {
        var width = (int)Math.Sqrt(series.Length) + 7 & ~7;
        using Pooled cosines = new(width), sines = new(width);
        Complex turn = Complex.FromPolarCoordinates(1, angle), stride = 1;
        for (var i = 0; i < width; i++, stride *= turn)
            (cosines.Span[i], sines.Span[i]) = (stride.Real, stride.Imaginary);
        Complex sum = 0, phase = 1;
        for (var start = 0; start < series.Length; start += width, phase *= stride)
        {
            var block = series.Slice(start, Math.Min(width, series.Length - start));
            sum += phase * new Complex(Sums.Dot(block, cosines.Span), Sums.Dot(block, sines.Span));
        }

        return sum;
    }

    public static Span<Complex> AsComplex(Span<double> pairs) => MemoryMarshal.Cast<double, Complex>(pairs);

    private static RealFourierTransform Plan(int length) =>
        (plans ??= new RealFourierTransform?[32])[BitOperations.Log2((uint)length)] ??= new(length);
}
