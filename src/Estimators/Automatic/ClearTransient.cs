using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.WarmUp;

namespace SimOracle.Estimators.Automatic;

/// <summary>Finds a transient only where the evidence is strong. MSER alone often cuts off a queue's first long
/// excursion, which lowers both the mean and the variance estimate, and with them the coverage.</summary>
internal static class ClearTransient
{
    /// <summary>The length of the transient, or 0.</summary>
    public static int Length(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, Auto.LeastLength);
        var x = data.Values;
        var cut = Mser.Minimiser(x, x.Length - Math.Max(Auto.LeastLength / 2, x.Length / 4));
        if (cut == 0)
            return 0;
        ReadOnlySpan<double> start = x[..cut], rest = x[cut..];
        var pilot = Pilot.Of(rest);
        double mean = Moments.Mean(rest), departure = Moments.Mean(start) - mean;
        var statistic = LateVariance.Ratio(departure, Math.Sqrt(pilot.Tavc * (1.0 / cut + 1.0 / rest.Length)));
        var startsOutside = Math.Sign(departure) * (x[0] - mean) > Farthest(rest, mean);
        if (!startsOutside && CriticalValue.Tails(statistic, Math.Max(1, pilot.DegreesOfFreedom / 4)) > 1e-4)
            return 0;
        return cut <= x.Length / 2 ? cut : throw Refuse.NoSteadyState();
    }

    private static double Farthest(ReadOnlySpan<double> values, double mean)
    {
        var farthest = 0.0;
        foreach (var value in values)
            farthest = double.MaxNative(farthest, Math.Abs(value - mean));
        return farthest;
    }
}
