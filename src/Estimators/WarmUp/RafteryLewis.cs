using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Raftery and Lewis, "How many iterations in the Gibbs sampler?": the warm-up and the length that fix the
/// probability below a quantile to a given accuracy.</summary>
/// <remarks>The indicators of being at most the sample quantile are thinned until a first-order Markov chain fits them
/// by BIC. Its two transition probabilities give both answers. The warm-up is that of such a chain from its worst
/// state, and not a judgement of this run's start.</remarks>
/// <param name="P">The quantile's probability.</param>
/// <param name="Accuracy">How closely the probability is wanted, with 95% confidence.</param>
internal sealed record RafteryLewis(double P = 0.025, double Accuracy = 0.005) : IWarmUpRule
{
    /// <summary>How near its steady state the chain is to be after the warm-up.</summary>
    private const double Nearness = 0.001;

    private static readonly double Z = CriticalValue.Normal(0.95);

    public double P { get; } = Guard.Probability(P);

    public double Accuracy { get; } = Guard.Probability(Accuracy);

    /// <summary>The length that independent values would need, and the least that it takes.</summary>
    public int LeastLength => (int)Math.Clamp(Math.Ceiling(P * (1 - P) * Z * Z / (Accuracy * Accuracy)), 4, 2e9);

    public int Truncation(ReadOnlySpan<double> series) => Plan(series).WarmUp is var warmUp && warmUp < series.Length
        ? (int)warmUp
        : throw Refuse.NoSteadyState();

    public (double WarmUp, double Length) Plan(ReadOnlySpan<double> series)
    {
        Refuse.IfFewerThan(LeastLength, series.Length);
        Refuse.IfNotFinite(series);
        using var copy = Pooled.CopyOf(series);
        var quantile = Order.InterpolatedQuantile(copy.Span, P);
        var thinning = 1;
        while (!IsFirstOrder(Count(series, quantile, thinning, width: 3)))
            thinning++;
        var pairs = Count(series, quantile, thinning, width: 2);
        double up = pairs[1] / (pairs[0] + pairs[1]), down = pairs[2] / (pairs[2] + pairs[3]), sum = up + down;
        if (!(up > 0 && down > 0 && sum < 2))
            throw Refuse.Because($"The run does not cross its quantile freely in both directions.", "Make it longer.");
        var warmUp =
            thinning * Math.Ceiling(Math.Log(Nearness * sum / Math.Max(up, down)) / Math.Log(Math.Abs(1 - sum)));
        var kept = thinning * Math.Ceiling((2 - sum) * up * down * Z * Z / (Math.Pow(sum, 3) * Accuracy * Accuracy));
        return (Math.Max(0, warmUp), Math.Max(0, warmUp) + kept);
    }

    /// <summary>How often each pattern of so many thinned indicators occurs, the earliest as the highest bit.</summary>
    private static double[] Count(ReadOnlySpan<double> series, double quantile, int thinning, int width)
    {
        var (counts, pattern) = (new double[1 << width], 0);
        for (var i = 0; i < series.Length; i += thinning)
        {
            pattern = (2 * pattern + (series[i] <= quantile ? 1 : 0)) % counts.Length;
            counts[pattern] += i / thinning >= width - 1 ? 1 : 0;
        }

        return counts;
    }

    private static bool IsFirstOrder(double[] triples)
    {
        if (triples.Sum() < 2)
            throw Refuse.TooShortForItsCorrelation();
        double Margin(int pattern, int kept) => triples.Where((_, other) => (other & kept) == (pattern & kept)).Sum();
        var statistic = 2 * triples
            .Select((count, abc) =>
                count * Math.Log(count * Margin(abc, 0b010) / (Margin(abc, 0b110) * Margin(abc, 0b011))))
            .Where(double.IsFinite).Sum();
        return statistic < 2 * Math.Log(triples.Sum());
    }
}
