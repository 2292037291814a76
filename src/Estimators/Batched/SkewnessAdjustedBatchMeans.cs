using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>Batch means adjusted for their skewness and correlation, after the outline of Tafazzoli, Steiger and
/// Wilson's N-Skart.</summary>
/// <remarks>Batches grow until their means, or every 2nd to 11th of them, pass von Neumann's test. The first spacer
/// is deleted and the rest rebatched. With S² and φ the variance and lag-1 correlation of the k means,
/// h = √((1+φ)/(1−φ)·S²/k), and the interval is [Ȳ − G(t)h, Ȳ − G(−t)h], where G is Willink's adjustment for
/// the skewness of spaced means.</remarks>
public sealed record SkewnessAdjustedBatchMeans : IIntervalEstimator
{
    internal const int FirstBatches = 1280;
    private const int MostBatches = 1024, LeastLength = 100, LeastSpaced = 8;
    private const double Significance = 0.2;

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level) =>
        TryEstimate(series, level, canWait: false) ?? throw Refuse.Because(
            $"No spacing makes the batch means independent in {series.Length} values.", "Make the run longer.");

    /// <summary>Where the run cannot fill the batches planned for a test, a caller that can wait for more data
    /// gets null; otherwise fewer are tested.</summary>
    internal static Interval? TryEstimate(ReadOnlySpan<double> series, double level, bool canWait)
    {
        using var data = new Rescaled(series, LeastLength);
        var x = data.Values;
        var first = Math.Min(FirstBatches, x.Length);
        for (int planned = first, size = 1; ; planned = (int)Math.Ceiling(0.9 * planned))
        {
            var count = Math.Min(planned, x.Length / size);
            if (count < Math.Max(4 * LeastSpaced, canWait ? planned : 0))
                return null;
            using var means = Batches.Means(x, count, size, origin: 0);
            if (Spacing(means.Span) is { } spacing)
            {
                var spacer = (spacing - 1) * size;
                var batches = Math.Sqrt((double)first * count / planned / spacing * (x.Length - spacer) / size);
                return data.Answer(Adjusted(x[spacer..], (int)Math.Min(batches, MostBatches), spacer, level));
            }
            size = (int)Math.Ceiling(Math.Sqrt(2) * size);
        }
    }

    private static int? Spacing(ReadOnlySpan<double> means)
    {
        var widest = Math.Abs(Moments.Skewness(means[(means.Length / 5)..])) > 0.5 ? 4 : 11;
        for (var spacing = 1; spacing <= Math.Min(widest, means.Length / LeastSpaced); spacing++)
        {
            using var spaced = Every(spacing, means);
            if (VonNeumann.TwoSided(spaced.Span) > Significance)
                return spacing;
        }
        return null;
    }

    private static Interval Adjusted(ReadOnlySpan<double> x, int count, int spacer, double level)
    {
        var size = x.Length / Math.Min(count, x.Length);
        count = x.Length / size;
        using var means = Batches.Means(x[^(count * size)..], count, size, origin: 0);
        using var spaced = Every((spacer + size - 1) / size + 1, means.Span);
        Refuse.IfFewerThan(3, spaced.Span.Length, "spaced batches");

        var phi = Moments.LagOneCorrelation(means.Span);
        var h = Math.Sqrt((1 + phi) / (1 - phi) * Moments.Variance(means.Span) / count);
        var beta = Moments.Skewness(spaced.Span) / (6 * Math.Sqrt(spaced.Span.Length));
        double mean = Moments.Mean(x), t = CriticalValue.Student(level, spaced.Span.Length - 1);
        return new(mean, mean - Willink(t, beta) * h, mean - Willink(-t, beta) * h);
    }

    /// <summary>G(z) = (∛(1+6β(z−β)) − 1)/(2β), in a form that holds at β = 0.</summary>
    private static double Willink(double z, double beta)
    {
        var root = Math.Cbrt(1 + 6 * beta * (z - beta));
        return 3 * (z - beta) / (root * root + root + 1);
    }

    private static Pooled Every(int spacing, ReadOnlySpan<double> means)
    {
        var spaced = new Pooled(means.Length / spacing);
        for (var i = 0; i < spaced.Span.Length; i++)
            spaced.Span[i] = means[(i + 1) * spacing - 1];
        return spaced;
    }
}
