using MathNet.Numerics;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Spectral;

/// <summary>WASSP's estimate of a spectrum: the logarithm of the smoothed periodogram, denoised by wavelets. MathNet
/// has no wavelet transform.</summary>
internal static class WaveletSpectrum
{
    public const int DegreesOfFreedom = 2 * Reach;

    /// <summary>The ordinates on each side of the moving average.</summary>
    private const int Reach = 3;

    /// <summary>The symmlet of 8 taps.</summary>
    private static readonly double[] LowPass =
    [
        -0.0757657148, -0.0296355276, 0.4976186676, 0.8037387518, 0.2978577956, -0.0992195436, -0.0126039673,
        0.0322231006,
    ];

    private static readonly double[] HighPass =
        [.. Enumerable.Range(0, 8).Select(i => (1 - i % 2 * 2) * LowPass[7 - i])];

    /// <summary>For centred values whose number is a power of two, and at least 16.</summary>
    public static double AtZero(ReadOnlySpan<double> values)
    {
        var k = values.Length;
        double Threshold(int level) =>
            Math.Max(Math.PI * Math.Sqrt(Math.Log(k) / 3), Math.Pow(2, -level / 4.0) * Math.Log(2 * k));
        double[] thresholds = [.. Enumerable.Range(0, int.Log2(k) / 2).Select(Threshold)];
        return Math.Exp(Denoised(LogSpectrum(values), thresholds)[k / 2 - 1]);
    }

    /// <summary>The periodic transform, a level for each threshold from the finest, shrunk and inverted.</summary>
    public static double[] Denoised(double[] signal, ReadOnlySpan<double> thresholds)
    {
        if (thresholds.IsEmpty)
            return signal;
        double[] smooth = new double[signal.Length / 2], details = new double[smooth.Length];
        for (var i = 0; i < smooth.Length; i++)
        {
            for (var tap = 0; tap < LowPass.Length; tap++)
            {
                smooth[i] += LowPass[tap] * signal[(2 * i + tap) % signal.Length];
                details[i] += HighPass[tap] * signal[(2 * i + tap) % signal.Length];
            }

            details[i] -= Math.Clamp(details[i], -thresholds[0], thresholds[0]);
        }

        smooth = Denoised(smooth, thresholds[1..]);
        var denoised = new double[signal.Length];
        for (var i = 0; i < smooth.Length; i++)
        {
            for (var tap = 0; tap < LowPass.Length; tap++)
                denoised[(2 * i + tap) % signal.Length] += LowPass[tap] * smooth[i] + HighPass[tap] * details[i];
        }

        return denoised;
    }

    /// <summary>At the frequencies −k/2 + 1 to k/2, less the bias of the logarithm.</summary>
    private static double[] LogSpectrum(ReadOnlySpan<double> values)
    {
        int k = values.Length, half = k / 2;
        var power = Array.ConvertAll(
            Fourier.Forward(values, new double[k + 2]).ToArray(), z => z.Magnitude * z.Magnitude / k);
        power[0] = power[1..(1 + Reach)].Average();
        power[half] = power[(half - Reach)..half].Average();

        double At(int frequency)
        {
            var sum = 0.0;
            for (var l = frequency - Reach; l <= frequency + Reach; l++)
                sum += power[half - Math.Abs(half - Math.Abs(l))];
            var shape = DegreesAt(Math.Min(frequency, half - frequency)) / 2.0;
            return Math.Log(Math.Max(sum / (2 * Reach + 1), 1e-30) * shape) - SpecialFunctions.DiGamma(shape);
        }

        var logs = Enumerable.Range(0, half + 1).Select(At).ToArray();
        return [.. Enumerable.Range(1 - half, k).Select(frequency => logs[Math.Abs(frequency)])];
    }

    /// <summary>Near either end the moving average holds some ordinates twice.</summary>
    private static int DegreesAt(int distance) =>
        distance == 0 ? 2 * Reach
        : distance > Reach ? 2 * (2 * Reach + 1)
        : 2 * Reach * (2 * Reach + 1) * (2 * Reach + 1) / (4 * Reach * (Reach + 1) - 2 * distance * (Reach + 1) + 1);
}
