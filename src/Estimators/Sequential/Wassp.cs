using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Spectral;

namespace SimOracle.Estimators.Sequential;

/// <summary>After the outline of Lada and Wilson, "A wavelet-based spectral procedure for steady-state simulation
/// analysis". It estimates the spectrum at 0 of up to 4,096 batch means, after the first spacer.</summary>
internal sealed record Wassp(Precision Precision, int Cap) : RunLengthControl(Precision, Cap)
{
    private const int MostCount = 4096;

    private protected override IEnumerable<Interval?> Reviews(GrowingSeries run, double level)
    {
        if (SpacedStart.Find(run, 256, widestGap: 9, _ => Math.Sqrt(2)) is not { } start)
            yield break;
        var kept = start.Length - start.Spacer;
        var count = PowerOfTwo(kept / start.Size);
        for (var size = Math.Floor(kept / count); ;)
        {
            var interval = Review(run.First(start.Spacer + count * size), start.Spacer, count, level);
            yield return interval;
            var wanted = Math.Max(Math.Ceiling(Growth(interval) * count), count + 1);
            count = PowerOfTwo(wanted);
            size = Math.Ceiling(size * wanted / count);
        }
    }

    private static int PowerOfTwo(double most) => 1 << int.Log2((int)Math.Min(most, MostCount));

    private static Interval Review(ReadOnlySpan<double> values, int warmUp, int count, double level)
    {
        count = Math.Min(count, PowerOfTwo(values.Length - warmUp));
        var means = GrowingSeries.Means(values, warmUp, count, (values.Length - warmUp) / count);
        using var data = new Rescaled(means, count);
        var spectrum = data.IsConstant ? 0 : WaveletSpectrum.AtZero(data.Values);
        return data.Answer(spectrum, WaveletSpectrum.DegreesOfFreedom).At(level).Plus(values[0]);
    }
}
