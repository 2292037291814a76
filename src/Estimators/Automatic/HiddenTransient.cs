using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Automatic;

/// <summary>Allows for a transient in the first half that is too small to be sure of, and yet large enough to spoil
/// the interval. No test can find one: a step that moves the mean by two standard errors is missed about half the time.
/// </summary>
/// <remarks>So the interval moves smoothly, as the halves differ, from one about the whole mean to one about the
/// second half's. The constants keep a 90% interval above 85% for a step of any size.</remarks>
internal static class HiddenTransient
{
    /// <summary>The squared standard score of the halves' difference that counts as half the evidence needed.</summary>
    private const double HalfEvidence = 2.8;

    /// <summary>How far the centre goes towards the second half's mean on no evidence.</summary>
    private const double LeastPull = 0.32;

    /// <summary>On full evidence, the variance added, over that which deleting the first half would add.</summary>
    private const double AddedVariance = 1.7;

    /// <summary>No arm is shorter than this share of the usual one, so that the interval holds the estimate.</summary>
    private const double ShortestArm = 0.2;

    /// <summary>The interval's ends less the mean, in standard errors.</summary>
    /// <param name="x">The values kept.</param>
    /// <param name="late">How many of them are the second half of the run.</param>
    /// <param name="error">The standard error of their mean.</param>
    /// <param name="t">The critical value.</param>
    public static (double Lower, double Upper) Arms(ReadOnlySpan<double> x, int late, double error, double t)
    {
        if (x.Length == late || error == 0)
            return (-t, t);
        var gap = (Moments.Mean(x[^late..]) - Moments.Mean(x)) / error;
        var varianceOfGap = (double)(x.Length - late) / late;
        var evidence = gap * gap / (gap * gap + HalfEvidence * varianceOfGap);
        var centre = gap * (LeastPull + (1 - LeastPull) * evidence);
        var reach = t * Math.Sqrt(1 + AddedVariance * evidence * varianceOfGap);
        return (Math.Min(centre - reach, -ShortestArm * t), Math.Max(centre + reach, ShortestArm * t));
    }
}
