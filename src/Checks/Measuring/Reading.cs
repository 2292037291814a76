using MathNet.Numerics.Distributions;

namespace SimOracle.Harness.Checks.Measuring;

/// <summary>One answer on one run, set against the truth.</summary>
/// <param name="Ratio">The variance that it amounts to, over the true one.</param>
/// <param name="Controls">The run's control variates.</param>
internal sealed record Reading(double Ratio, double[] Controls)
{
    /// <summary>The half-width of an interval; NaN for an answer that is none.</summary>
    public double HalfWidth { get; init; } = double.NaN;

    /// <summary>The interval's middle less the truth, less the part of that which <see cref="Spread"/> stands for.
    /// </summary>
    public double Miss { get; init; }

    /// <summary>The sd of a normal error that moves the whole interval, and is independent of the rest of it.</summary>
    public double Spread { get; init; }

    /// <summary>The chance that the interval covers, once its variance is divided by a ratio.</summary>
    public double ChanceOfCovering(double ratio)
    {
        var reach = HalfWidth / Math.Sqrt(ratio);
        return Spread > 0
            ? Normal.CDF(Miss, Spread, reach) - Normal.CDF(Miss, Spread, -reach)
            : Math.Abs(Miss) <= reach ? 1 : 0;
    }
}
