using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Mcmc;

/// <summary>The potential scale reduction factor of Gelman and Rubin, "Inference from iterative simulation using
/// multiple
/// sequences", with the correction of Brooks and Gelman.</summary>
/// <remarks>√((d+3)/(d+1)·V/W), where V = (n−1)W/n + (1 + 1/M)B, B is the variance of the chains' means, and
/// d = 2V²/Var(V) by the method of moments.</remarks>
/// <param name="DropsFirstHalf">Whether only the last ⌊n/2⌋ values of each chain are used, as they advise.</param>
/// <param name="Corrects">Whether the factor (d+3)/(d+1) is applied.</param>
internal sealed record GelmanRubin(bool DropsFirstHalf = true, bool Corrects = true)
{
    public double Of(ReadOnlySpan<ReadOnlyMemory<double>> chains)
    {
        Refuse.IfFewerThan(2, chains.Length, "chains");
        foreach (var chain in chains)
            Refuse.IfNotFinite(chain.Span);
        var kept = Array.ConvertAll(chains.ToArray(), chain => DropsFirstHalf ? chain[^(chain.Length / 2)..] : chain);
        using var set = new ChainSet(kept, split: false, leastLength: 2);
        set.Standardise();
        var (means, variances) = set.Summaries();
        double m = set.Count, n = set.Length, within = variances.Average(), grand = means.Average();
        if (within == 0)
            return double.PositiveInfinity;
        var (inner, outer) = ((n - 1) / n, (1 + 1 / m) * Moments.Variance(means));
        var total = inner * within + outer;

        // cov(s², x̄²) − 2μ·cov(s², x̄) is the covariance of s² with (x̄ − μ)², which loses no digits.
        var covariance = variances.Zip(means, (s, x) => (s - within) * (x - grand) * (x - grand)).Sum() / (m - 1);
        var uncertainty = inner * inner * Moments.Variance(variances) / m + 2 * outer * outer / (m - 1)
            + 2 * inner * (1 + 1 / m) / m * covariance;
        var correction = Corrects ? 1 + 2 * uncertainty / (2 * total * total + uncertainty) : 1;
        return Math.Sqrt(correction * total / within);
    }
}
