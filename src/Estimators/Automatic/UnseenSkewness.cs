using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Automatic;

/// <summary>Lengthens an interval's arm on the side to which the data is skewed, by a Cornish–Fisher term.</summary>
/// <remarks>A queue's run that has missed the long excursions has too low a mean, variance, correlation time and
/// skewness all at once. The skewness seen in correlated data is therefore multiplied, by a factor that fades as the
/// run grows and can miss less.</remarks>
internal static class UnseenSkewness
{
    /// <summary>The most that the factor adds; and the correlation time, and the length in such times, that each
    /// halve that.</summary>
    private const double MostFactor = 38, HalfTime = 3.6, HalfLength = 52;

    /// <summary>A squared skewness of this many times its variance under normality is believed by half.</summary>
    private const double Doubt = 3;

    /// <summary>The most that an arm gains, over its usual length.</summary>
    private const double MostGain = 0.77;

    /// <summary>What the arm gains, in standard errors: positive for the upper one, and negative for the lower.
    /// </summary>
    /// <param name="x">The values.</param>
    /// <param name="time">Their correlation time, at least 0.</param>
    /// <param name="t">The critical value.</param>
    public static double ExtraArm(ReadOnlySpan<double> x, double time, double t)
    {
        // Means over one correlation time are taken as independent.
        var size = (int)Math.Max(1, time);
        using var means = Batches.Means(x, x.Length / size, size, origin: 0);
        var (seen, count) = (Moments.Skewness(means.Span), x.Length / Math.Max(1, time));
        var believed = seen * seen * seen / (seen * seen + Doubt * 6 / count);
        var factor = 1 + MostFactor * time / (time + HalfTime) * HalfLength / (HalfLength + count);
        return Math.Clamp(factor * believed / Math.Sqrt(count) * (2 * t * t + 1) / 6, -MostGain * t, MostGain * t);
    }
}
