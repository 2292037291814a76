using MathNet.Numerics.Distributions;

namespace SimOracle.Harness.Checks.Measuring;

/// <summary>One answer on one run, set against the truth.</summary>
/// <param name="Ratio">The variance that it amounts to, over the true one.</param>
/// <param name="Controls">The run's control variates.</param>
internal sealed record Reading(double Ratio, double[] Controls)
{
    /// <summary>The half-width of an interval; NaN for an answer that is none.</summary>
    public double HalfWidth { get; init; } = double.NaN;

    /// <summary>The interval's middle, less the usual estimate from the same run.</summary>
    public double Offset { get; init; }

    /// <summary>The true standard error of that estimate.</summary>
    public double TrueError { get; init; }

    /// <summary>The chance that the interval covers, once its variance is divided by a ratio.</summary>
    /// <remarks>The usual estimate's error is normal, and independent of the offset and the width: exactly so for the
    /// mean of independent normal values, and in long runs otherwise. One such chance is worth many hits and misses.
    /// </remarks>
    public double ChanceOfCovering(double ratio)
    {
        var reach = HalfWidth / Math.Sqrt(ratio);
        return Normal.CDF(Offset, TrueError, reach) - Normal.CDF(Offset, TrueError, -reach);
    }
}
