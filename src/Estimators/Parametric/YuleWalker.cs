using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Parametric;

/// <summary>The autoregressions of every order up to a limit, by Levinson's recursion.</summary>
internal sealed class YuleWalker
{
    public const int LeastLength = 10;

    private readonly int length;
    private readonly double[] variances;
    private readonly double[] triangle;

    /// <summary>Fits a series that has mean 0 and is not constant. The limit is ⌊10·log₁₀n⌋ unless given,
    /// and at most n/2.</summary>
    public YuleWalker(ReadOnlySpan<double> centred, int? maxOrder = null)
    {
        length = centred.Length;
        MaxOrder = Math.Min(length / 2, maxOrder ?? (int)(10 * Math.Log10(length)));
        (Lags, variances) = (new double[MaxOrder + 1], new double[MaxOrder + 1]);
        triangle = new double[MaxOrder * (MaxOrder + 1) / 2];
        Autocovariance.Fill(centred, Lags);
        variances[0] = Lags[0];
        for (var p = 1; p <= MaxOrder; p++)
        {
            Span<double> last = Coefficients(p - 1), next = Coefficients(p);
            var partial = Lags[p];
            for (var j = 1; j < p; j++)
                partial -= last[j - 1] * Lags[p - j];
            next[p - 1] = partial /= variances[p - 1];
            for (var j = 1; j < p; j++)
                next[j - 1] = last[j - 1] - partial * last[p - j - 1];
            variances[p] = variances[p - 1] * (1 - partial * partial);
        }
    }

    public int MaxOrder { get; }

    /// <summary>The sample autocovariances.</summary>
    public double[] Lags { get; }

    /// <summary>φ₁ to φₚ.</summary>
    public Span<double> Coefficients(int order) => triangle.AsSpan(order * (order - 1) / 2, order);

    public double ResidualVariance(int order) => variances[order];

    public int BestByAic() => Best(penalty: 2);

    /// <summary>The order p with the least n·ln(residual variance) + penalty·p.</summary>
    public int Best(double penalty) =>
        Enumerable.Range(0, MaxOrder + 1).MinBy(p => length * Math.Log(variances[p]) + penalty * p);

    /// <summary>v/(1−Σφ)², with v corrected for the p+1 fitted parameters.</summary>
    public double Tavc(int order) => variances[order] * length / (length - order - 1) / Math.Pow(Gap(order), 2);

    /// <summary>Fishman's n·Σbⱼ/(2Σ(p−2j)bⱼ), where b₀ = 1 and bⱼ = −φⱼ; at most n−1.</summary>
    public double DegreesOfFreedom(int order)
    {
        double sum = order;
        for (var j = 1; j <= order; j++)
            sum -= (order - 2 * j) * Coefficients(order)[j - 1];
        return order == 0 ? length - 1 : Math.Min(length - 1, length * Gap(order) / (2 * sum));
    }

    /// <summary>γ/σ² = 2ΣjRⱼ/σ² of the fitted process, from the recursion that its autocovariances obey.</summary>
    public double CorrelationTime(int order)
    {
        var tavc = variances[order] / Math.Pow(Gap(order), 2);
        var sum = 0.0;
        for (var i = 1; i <= order; i++)
        {
            var term = i * (tavc - Lags[0]) / 2;
            for (var j = 1; j <= i; j++)
                term += j * Lags[i - j];
            sum += Coefficients(order)[i - 1] * term;
        }
        return 2 * sum / Gap(order) / tavc;
    }

    private double Gap(int order) => 1 - Sums.About(Coefficients(order), 0);
}
