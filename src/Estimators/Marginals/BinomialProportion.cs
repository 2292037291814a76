using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Marginals;

/// <summary>The probability of a value of at most a threshold, from independent values such as one from each run.
/// </summary>
/// <remarks>Clopper and Pearson's interval, whose coverage is at least the level for every n.</remarks>
/// <param name="Threshold">The threshold.</param>
public sealed record BinomialProportion(double Threshold) : IIntervalEstimator
{
    /// <summary>The threshold.</summary>
    public double Threshold { get; } = Guard.Finite(Threshold);

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level)
    {
        Refuse.IfFewerThan(1, series.Length);
        using var indicators = Indicators.AtMost(Threshold, series);
        double n = series.Length, hits = Sums.About(indicators.Span, 0), tail = (1 - Guard.Probability(level)) / 2;
        double Lower(double k) => k == 0 ? 0 : k / (k + (n - k + 1) * Fisher.Upper(tail, 2 * (n - k + 1), 2 * k));
        return new(hits / n, Lower(hits), 1 - Lower(n - hits));
    }
}
