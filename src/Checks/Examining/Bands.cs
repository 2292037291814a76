using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace SimOracle.Harness.Checks.Examining;

/// <summary>When Monte Carlo error can no longer explain a result.</summary>
/// <remarks>A check of an estimator makes at most 70 one-sided comparisons, each with this chance of a false alarm for
/// a candidate at the very edge of its tolerance, and three in long runs with ten times the chance. That bounds the
/// whole by 0.001.</remarks>
internal static class Bands
{
    public const double Alpha = 1e-5;

    /// <summary>
    /// Whether a proportion is lower than a true value of <paramref name="p"/> could give, by the exact binomial.
    /// </summary>
    public static bool IsBelow(double share, long trials, double p) =>
        Binomial.CDF(Math.Clamp(p, 0, 1), (int)trials, Math.Round(share * trials)) < Alpha;

    public static bool IsAbove(double share, long trials, double p) => IsBelow(1 - share, trials, 1 - p);

    /// <summary>Limits for the true mean of a positive, right-skewed score. They are taken on the log scale, which
    /// allows for the skewness, and with Student's t.</summary>
    public static (double Low, double High) Limits(Measure measure, long trials, double alpha = Alpha)
    {
        if (measure is not { Value: > 0 and var mean, Error: { } error })
            return (0, measure.Error is null ? double.PositiveInfinity : 0);
        var factor = Math.Exp(CriticalValue.Upper(alpha, trials - 1) * error / mean);
        return (mean / factor, mean * factor);
    }

    /// <summary>The value that a ratio of two variance estimates exceeds with chance <see cref="Alpha"/>.</summary>
    public static double MostRatio(double topDf, double bottomDf)
    {
        double Chance(double ratio) =>
            SpecialFunctions.BetaRegularized(bottomDf / 2, topDf / 2, bottomDf / (bottomDf + topDf * ratio));
        return Math.Exp(Bisection.FindRoot(log => Chance(Math.Exp(log)) - Alpha, 0, 60, 1e-6));
    }
}
