using SimOracle.Harness.Measures;

namespace SimOracle.Harness.Studies;

/// <summary>Exact sums of a score's powers, from the first to the fourth or the last that did not overflow.</summary>
internal sealed record PowerSums(long Count, Dyadic[] Sums)
{
    /// <summary>An error that rests in effect on fewer trials than this is not to be trusted.</summary>
    private const double FewTrials = 10;

    /// <summary>An exponential's. Below it no trial stands out from the rest, however few they are.</summary>
    private const double OrdinaryKurtosis = 9;

    public static PowerSums Empty { get; } = new(0, new Dyadic[4]);

    public double Mean => Count > 0 && Sums.Length > 0 ? Sums[0].Over(Count) : double.NaN;

    public double Variance => Count > 1 && Sums.Length > 1 ? Spread.Over(N * (Count - 1)) : double.NaN;

    private Dyadic N => Count;

    private Dyadic Spread => N * Sums[1] - Sums[0] * Sums[0];

    public static PowerSums operator +(PowerSums a, PowerSums b) =>
        b.Count == 0 ? a : new(a.Count + b.Count, [.. a.Sums.Zip(b.Sums, (x, y) => x + y)]);

    /// <summary>A statistic of the score, and its Monte Carlo standard error.</summary>
    public (double Value, double Error) Summarise(Statistic statistic) => statistic switch
    {
        Statistic.Mean => (Mean, Math.Sqrt(Variance / Count)),
        Statistic.Proportion => (Mean, Math.Sqrt(Mean * (1 - Mean) / Count)),
        Statistic.Variance => (Variance, Variance * RelativeErrorOfVariance()),
        _ => (Math.Sqrt(Variance), Math.Sqrt(Variance) * RelativeErrorOfVariance() / 2),
    };

    /// <summary>Whether a few trials dominate the error of a statistic.</summary>
    /// <remarks>The error of a mean is made from squares, of which (Σd²)²/Σd⁴ = n/κ count in effect. That of a
    /// variance is made from fourth powers, whose own such number is about n/κ² for normal and exponential scores,
    /// and less for heavier tails.</remarks>
    public bool IsDominated(Statistic statistic) =>
        Kurtosis() is > OrdinaryKurtosis and var kurtosis && statistic switch
        {
            Statistic.Mean => Count / kurtosis < FewTrials,
            Statistic.Variance or Statistic.StandardDeviation => Count / (kurtosis * kurtosis) < FewTrials / 2,
            _ => false,
        };

    /// <summary>Var(s²) = σ⁴(κ − (n−3)/(n−1))/n, with κ the kurtosis.</summary>
    private double RelativeErrorOfVariance() =>
        Math.Sqrt(Math.Max(0, Kurtosis() - (Count - 3.0) / (Count - 1)) / Count);

    /// <summary>0 for a score that never varies.</summary>
    private double Kurtosis()
    {
        if (Count < 2 || Sums is not [var s1, var s2, var s3, var s4])
            return double.NaN;
        if (Spread.Mantissa.IsZero)
            return 0;
        var fourth = N * (N * (N * s4 - 4 * s1 * s3) + 6 * s1 * s1 * s2) - 3 * s1 * s1 * s1 * s1;
        return fourth.Over(Spread * Spread);
    }
}
