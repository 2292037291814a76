using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace SimOracle.Estimators.Multivariate;

/// <summary>A joint confidence region for the means of several outputs.</summary>
public abstract class Region
{
    private protected Region(Interval[] intervals) => Intervals = intervals;

    /// <summary>The region's shadow on each output's axis. These hold together at the level, or above it.</summary>
    public IReadOnlyList<Interval> Intervals { get; }

    /// <summary>The region's volume; its width for one output.</summary>
    public abstract double Volume { get; }

    /// <summary>Whether the region holds this vector of means.</summary>
    public bool Covers(ReadOnlySpan<double> means)
    {
        Guard.That(means.Length == Intervals.Count, "Give one mean for each output.");
        return Holds(means);
    }

    private protected abstract bool Holds(ReadOnlySpan<double> means);
}

/// <summary>Gives a joint region from the outputs of one run.</summary>
public interface IRegionEstimator
{
    /// <summary>Analyses one column for each output, at a joint confidence level such as 0.95.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    Region Estimate(ReadOnlySpan<ReadOnlyMemory<double>> columns, double level);
}

internal sealed class Box(Interval[] sides) : Region(sides)
{
    public override double Volume => Intervals.Aggregate(1.0, (volume, side) => volume * 2 * side.HalfWidth);

    private protected override bool Holds(ReadOnlySpan<double> means)
    {
        for (var i = 0; i < means.Length; i++)
        {
            if (!Intervals[i].Covers(means[i]))
                return false;
        }
        return true;
    }
}

/// <summary>Every μ with u′R⁻¹u ≤ 1, where R is a correlation matrix and uᵢ is μᵢ's distance from the centre of
/// its shadow, in half-widths.</summary>
internal sealed class Ellipsoid(Interval[] shadows, Cholesky<double> correlation) : Region(shadows)
{
    public override double Volume => Intervals.Aggregate(
        Math.Pow(Math.PI, Intervals.Count / 2.0) / SpecialFunctions.Gamma(Intervals.Count / 2.0 + 1),
        (volume, shadow) => volume * shadow.HalfWidth) * Math.Sqrt(correlation.Determinant);

    private protected override bool Holds(ReadOnlySpan<double> means)
    {
        var u = Vector<double>.Build.Dense(means.Length);
        for (var i = 0; i < means.Length; i++)
            u[i] = (means[i] - Intervals[i].Estimate) / Intervals[i].HalfWidth;
        return u * correlation.Solve(u) <= 1;
    }
}
