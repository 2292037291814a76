namespace SimOracle.Estimators.Quantiles;

/// <summary>Hodges and Lehmann's estimate, with the interval between two of the averages of all pairs that the exact
/// law of Wilcoxon's signed-rank statistic picks. MathNet has no rank tests.</summary>
internal static class SignedRank
{
    private const int MostValues = 500;

    public static Interval Interval(ReadOnlySpan<double> values, double level)
    {
        var (n, tail) = (values.Length, (1 - Guard.Probability(level)) / 2);
        Refuse.IfFewerThan((long)Math.Ceiling(-Math.Log2(tail)), n, "groups");
        if (n > MostValues)
            throw Refuse.Because($"The signed-rank interval takes at most {MostValues} groups.", "Use fewer.");
        var averages = new List<double>();
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j <= i; j++)
                averages.Add((values[i] + values[j]) / 2);
        }

        averages.Sort();
        var (rank, middle) = (LowerRank(n, tail), (averages.Count - 1) / 2);
        return new((averages[middle] + averages[^(middle + 1)]) / 2, averages[rank - 1], averages[^rank]);
    }

    /// <summary>The greatest l with P(statistic &lt; l) ≤ tail.</summary>
    private static int LowerRank(int n, double tail)
    {
        var law = new double[n * (n + 1) / 4 + 1];
        law[0] = 1;
        for (var rank = 1; rank <= n; rank++)
        {
            for (var sum = law.Length - 1; sum >= 0; sum--)
                law[sum] = (law[sum] + (sum >= rank ? law[sum - rank] : 0)) / 2;
        }

        var below = 0.0;
        return law.TakeWhile(probability => (below += probability) <= tail).Count();
    }
}
