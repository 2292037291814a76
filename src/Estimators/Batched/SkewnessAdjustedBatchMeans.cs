using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>What N-Skart does with a run that ends before any test has passed.</summary>
public enum ShortRun
{
    /// <summary>It tests as many batches as the run fills, down to 32. This is not in the paper.</summary>
    FewerBatches,

    /// <summary>It refuses, as in the paper.</summary>
    Refuse,

    /// <summary>It answers from the last batches tested, which the paper allows. That may cover far too seldom.
    /// </summary>
    Answer,
}

/// <summary>Tafazzoli, Steiger and Wilson's N-Skart: batch means adjusted for their skewness and correlation.</summary>
/// <remarks>Batches grow until their means, or every 2nd to 11th of them, pass von Neumann's test. The first spacer is
/// deleted and the rest rebatched. With S² and φ the variance and lag-1 correlation of the k means,
/// h = √((1+φ)/(1−φ)·S²/k), and the interval is [Ȳ − G(t)h, Ȳ − G(−t)h], where G is Willink's adjustment for the
/// skewness of spaced means. A run of 100 to 1,279 values, which the paper does not take, starts from a batch for each
/// value.</remarks>
public sealed record SkewnessAdjustedBatchMeans : IIntervalEstimator
{
    private const int LeastLength = 100, LeastSpaced = 8, LeastTested = 32;

    /// <summary>What becomes of a run that ends before any test has passed.</summary>
    public ShortRun WhenShort { get; init => field = Guard.Defined(value); }

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level)
    {
        using var data = new Rescaled(series, LeastLength);
        var x = data.Values;
        var count = Math.Min(SpacedBatches.SkartFirstCount, x.Length);
        var size = SpacedBatches.LateSkewness(x) > 4 ? Math.Min(16, x.Length / count) : 1;
        for (var rounds = 0; ; rounds++)
        {
            using var means = Batches.Means(x, count, size, origin: 0);
            var gap = SpacedBatches.SkartGap(means.Span);
            var (nextCount, nextSize) = NextBatches(count, size);
            var filled = Math.Min(nextCount, x.Length / nextSize);
            if (gap is null && filled < (WhenShort == ShortRun.FewerBatches ? LeastTested : nextCount))
            {
                gap = WhenShort == ShortRun.Answer
                    ? SpacedBatches.WidestSkartGap(means.Span)
                    : throw Refuse.Because(
                        $"No spacing makes the batch means independent in {x.Length} values.", "Make the run longer.");
            }

            if (gap is { } found)
            {
                var restored = Math.Min(Restored(count / (found + 1), rounds), count);
                return data.Answer(Rebatched(x, restored, size, spacer: found * size, level));
            }

            (count, size) = (filled, nextSize);
        }
    }

    /// <summary>After a failed test, a tenth fewer batches that are √2 times as long.</summary>
    internal static (int Count, int Size) NextBatches(int count, int size) =>
        ((9 * count + 9) / 10, (int)Math.Ceiling(Math.Sqrt(2) * size));

    /// <summary>A number of batches, with the tenths given back that so many failed tests took.</summary>
    internal static int Restored(int count, int rounds) => (int)Math.Ceiling(count / Math.Pow(0.9, rounds) - 1e-9);

    private static Interval Rebatched(ReadOnlySpan<double> x, int count, int size, int spacer, double level)
    {
        var growth = Math.Sqrt((double)(x.Length - spacer) / count / size);
        count = Math.Min((int)(growth * count), SpacedBatches.MostBatches);
        size = count == SpacedBatches.MostBatches ? (x.Length - spacer) / count : Math.Max(1, (int)(growth * size));
        var deleted = x.Length - count * size;
        using var means = Batches.Means(x[deleted..], count, size, origin: 0);
        double mean = Moments.Mean(means.Span), error = SpacedBatches.AdjustedError(means.Span);

        // The spaced means count back from the last. The paper spaces them by all that was deleted, leftover included.
        // Under 8,192 values that can leave only two or three, and then the spacer alone is used.
        var step = (deleted + size - 1) / size + 1;
        if (1 + (count - 1) / step < LeastSpaced)
            step = (spacer + size - 1) / size + 1;
        var spaced = new double[1 + (count - 1) / step];
        for (var i = 0; i < spaced.Length; i++)
            spaced[i] = means.Span[count - 1 - i * step];
        Refuse.IfFewerThan(3, spaced.Length, "spaced batches");
        return Willink.Around(mean, error, spaced, level);
    }
}
