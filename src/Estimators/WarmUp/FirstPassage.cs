using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Kleijnen's start: run from empty, and keep the output from the first congested value on.</summary>
/// <param name="To">The least value that counts as congested; if null, the run's 0.75 quantile.</param>
internal sealed record FirstPassage(double? To) : IWarmUpRule
{
    public int Truncation(ReadOnlySpan<double> series)
    {
        Refuse.IfFewerThan(2, series.Length);
        Refuse.IfNotFinite(series);
        var congested = To ?? Order.Quantile(series.ToArray(), 0.75);
        for (var i = 0; i <= series.Length / 2; i++)
        {
            if (series[i] >= congested)
                return i;
        }

        throw Refuse.Because($"No value in the first half of the run reaches {congested}.", "Make the run longer.");
    }
}
