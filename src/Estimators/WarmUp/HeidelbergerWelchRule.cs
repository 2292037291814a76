using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Heidelberger and Welch's rule: delete a tenth of the run at a time, up to half, until the rest passes
/// the <see cref="CramerVonMisesTest"/>.</summary>
/// <param name="Significance">The level of each test.</param>
public sealed record HeidelbergerWelchRule(double Significance = 0.05) : IWarmUpRule
{
    /// <summary>The level of each test.</summary>
    public double Significance { get; } = Guard.Probability(Significance);

    /// <inheritdoc/>
    public int Truncation(ReadOnlySpan<double> series) => TryTruncation(series) ?? throw Refuse.NoSteadyState();

    internal int? TryTruncation(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LateVariance.LeastLength);
        var tavc = LateVariance.Of(data.Values).Tavc;
        for (var tenths = 0L; tenths <= 5; tenths++)
        {
            var deleted = (int)(tenths * series.Length / 10);
            if (BridgeLaws.CramerVonMisesTail(LateVariance.CramerVonMises(data.Values[deleted..], tavc)) > Significance)
                return deleted;
        }
        return null;
    }
}
