using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Mcmc;

/// <summary>The forms of R-hat.</summary>
public enum RHatForm
{
    /// <summary>The larger of <see cref="Rank"/> and <see cref="Folded"/>.</summary>
    Recommended,

    /// <summary>√(V/W) of the chains as they are. It sees only unequal means.</summary>
    Classic,

    /// <summary>The same on the halves of the chains, which sees a trend too.</summary>
    Split,

    /// <summary>The same on the normal scores of the halves, which needs no finite variance.</summary>
    Rank,

    /// <summary>The same on the normal scores of the distances from the median. It sees unequal scales.</summary>
    Folded,
}

/// <summary>R-hat: how much the spread of all the chains exceeds that within each. It is near 1 once they have mixed.
/// From Vehtari, Gelman, Simpson, Carpenter and Bürkner, "Rank-normalization, folding, and localization".</summary>
/// <remarks>W is the mean of the chains' variances, and V = (n−1)W/n + the variance of their means.</remarks>
/// <param name="Form">Which R-hat.</param>
public sealed record RHat(RHatForm Form = RHatForm.Recommended)
{
    /// <summary>Which R-hat.</summary>
    public RHatForm Form { get; } = Guard.Defined(Form);

    /// <summary>Of chains of equal length. It is infinite if each is constant and they differ.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    public double Of(ReadOnlySpan<ReadOnlyMemory<double>> chains)
    {
        using var set = new ChainSet(chains, split: Form != RHatForm.Classic, leastLength: 2);
        Refuse.IfFewerThan(2, set.Count, "chains");
        if (Form is RHatForm.Classic or RHatForm.Split || Moments.Reach(set.Values) == 0)
            return Basic(set);
        using var ranking = new RankOrder(set.Values);
        var bulk = 0.0;
        if (Form != RHatForm.Folded)
        {
            ranking.WriteScores(set.Values);
            bulk = Basic(set);
        }

        if (Form == RHatForm.Rank)
            return bulk;

        // Two values that are equally common lie equally far from their median, and have no scale to compare.
        ranking.WriteFoldedScores(set.Values, PooledDraws.Quantile(chains, 0.5));
        return Form == RHatForm.Recommended && Moments.Reach(set.Values) == 0 ? bulk : Math.Max(bulk, Basic(set));
    }

    internal static double Basic(ChainSet set)
    {
        set.Standardise();
        var (means, variances) = set.Summaries();
        return Math.Sqrt((set.Length - 1.0) / set.Length + Moments.Variance(means) / variances.Average());
    }
}
