namespace SimOracle.Estimators.Numerics;

/// <summary>The centred partial sums behind standardized time series and tests for initial bias.</summary>
internal static class Bridge
{
    /// <summary>Sₖ = k(Ȳₙ − Ȳₖ) for k = 0 to n: positive after a low start.</summary>
    public static Pooled Of(ReadOnlySpan<double> series)
    {
        var bridge = new Pooled(series.Length + 1);
        var sums = bridge.Span;
        double origin = series[0], offset = Sums.About(series, origin) / series.Length, sum = 0;
        for (var k = 0; k < series.Length; k++)
        {
            sums[k] = sum;
            sum += offset - (series[k] - origin);
        }
        sums[^1] = 0;
        return bridge;
    }

    /// <summary>The first k at which sign·Sₖ is greatest.</summary>
    public static int Peak(ReadOnlySpan<double> bridge, int sign)
    {
        var peak = 0;
        for (var k = 1; k < bridge.Length; k++)
        {
            if (sign * bridge[k] > sign * bridge[peak])
                peak = k;
        }
        return peak;
    }
}
