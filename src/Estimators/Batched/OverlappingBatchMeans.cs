using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>Overlapping batch means: the spread of the means of all k = n−m+1 windows of m values.</summary>
/// <remarks>σ̂² = nm/(k(n−m))·Σ(window mean − Ȳ)², on 1.5(n/m−1) degrees of freedom. It has the bias of batch
/// means and two thirds of the variance (Meketon and Schmeiser).</remarks>
/// <param name="Batching">Gives the window's size.</param>
public sealed record OverlappingBatchMeans(Batching Batching) : ITavcEstimator
{
    /// <summary>Gives the window's size.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 2, leastSize: 1);

    /// <summary>The distance s between the starts of windows, at most m: Welch's partial overlap. Above 1, the
    /// degrees of freedom are divided by 1 + s²/(2m²).</summary>
    public int Step { get; init => field = Guard.AtLeast(1, value, nameof(Step)); } = 1;

    /// <summary>What multiplies the sum of squares.</summary>
    public OverlapFactor Factor { get; init => field = Guard.Defined(value); }

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var (_, size) = Batching.For(series.Length, leastCount: 1, leastSize: 1);
        return Estimate(series, size, Step, Factor);
    }

    internal static TavcEstimate Estimate(
        ReadOnlySpan<double> series, int size, int step = 1, OverlapFactor factor = default)
    {
        if (step > size)
            throw Refuse.Because($"A step of {step} skips values between windows of {size}.", "Use a smaller step.");
        Refuse.IfFewerThan((long)size + step, series.Length);
        double n = series.Length, m = size, windows = (series.Length - size) / step + 1;
        var tavc = Batches.WindowSquares(series, size, step) * factor switch
        {
            OverlapFactor.Windows => m / windows,
            OverlapFactor.Length => m * step / n,
            _ => n * m / (windows * (n - m)),
        };
        var df = 1.5 * (n / m - 1) / (step == 1 ? 1 : 1 + step / m * (step / m) / 2);
        if (df < 0.1) // Student's quantile would be astronomical, and soon infinite.
            throw Refuse.Because($"Windows of {size} nearly fill the run of {n} values.", "Use shorter ones.");
        return Refuse.UnlessSound(new TavcEstimate(Moments.Mean(series), tavc, df, n), series);
    }
}
