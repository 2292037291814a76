namespace SimOracle.Estimators.WarmUp;

/// <summary>Conway, "Some tactical problems in digital simulation": keep from the first value that is neither the
/// greatest nor the least of those from it onward.</summary>
internal sealed record ConwayRule : IWarmUpRule
{
    public int Truncation(ReadOnlySpan<double> series)
    {
        Refuse.IfFewerThan(3, series.Length);
        Refuse.IfNotFinite(series);
        var (least, greatest, first) = (series[^1], series[^1], series.Length);
        for (var i = series.Length - 2; i >= 0; i--)
        {
            if (least < series[i] && series[i] < greatest)
                first = i;
            (least, greatest) = (Math.Min(least, series[i]), Math.Max(greatest, series[i]));
        }

        return least == greatest ? 0 : first <= series.Length / 2 ? first : throw Refuse.NoSteadyState();
    }
}
