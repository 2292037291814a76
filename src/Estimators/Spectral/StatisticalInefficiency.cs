using SimOracle.Estimators.Mcmc;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Spectral;

/// <summary>The statistical inefficiency g of Chodera and others, as molecular simulation uses it.</summary>
/// <remarks>g = max(1, 1 + 2Σ(1 − t/n)Cₜ), where Cₜ is the correlation with divisor n−t. The sum stops before the first
/// Cₜ ≤ 0 past lag 3. σ̂² = gR̂₀, on n/(2L+1) degrees of freedom for a last lag L.</remarks>
/// <param name="IsFast">Whether only lags 1, 2, 4, 7, 11, … are used, with weights 1, 2, 3, ….</param>
internal sealed record StatisticalInefficiency(bool IsFast = false) : ITavcEstimator
{
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, leastLength: 4);
        if (data.IsConstant)
            return data.Answer(0, series.Length - 1);
        using var lags = new MeanAutocovariances(data.Values, count: 1);
        var sum = new InefficiencySum(series.Length, IsFast);
        while (sum.WantsMore)
            sum.Add(lags[sum.Lag] / lags[0]);
        return data.Answer(sum.Value * lags[0], series.Length / (2.0 * sum.Lag - 1));
    }
}

/// <summary>The sum behind g, which asks for one lag after another.</summary>
internal struct InefficiencySum(int length, bool isFast)
{
    private const int AlwaysSummed = 3;

    private double sum = 1;
    private int stride = 1;
    private bool hasEnded;

    /// <summary>The lag that it wants next.</summary>
    public int Lag { get; private set; } = 1;

    public readonly bool WantsMore => !hasEnded && Lag < length - 1;

    public readonly double Value => Math.Max(1, sum);

    /// <summary>Takes the autocorrelation with divisor n, which is (1 − t/n)Cₜ.</summary>
    public void Add(double correlation)
    {
        hasEnded = correlation <= 0 && Lag > AlwaysSummed;
        if (hasEnded)
            return;
        sum += 2 * correlation * stride;
        Lag += stride;
        stride += isFast ? 1 : 0;
    }
}
