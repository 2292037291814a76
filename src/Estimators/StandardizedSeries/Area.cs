using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.StandardizedSeries;

/// <summary>The weight f(t) of an area estimator.</summary>
public enum AreaWeight
{
    /// <summary>√12, Schruben's original.</summary>
    Constant,

    /// <summary>√840·(3t² − 3t + ½), which has no bias of order 1/m.</summary>
    Quadratic,

    /// <summary>√8·π·cos 2πt, which has none either.</summary>
    Cosine,
}

/// <summary>The squared area under each batch's standardized time series, T(k/m) = k(Ȳₘ − Ȳₖ)/√m.</summary>
/// <remarks>σ̂² is the average of [Σf(k/m)T(k/m)/m]², on b degrees of freedom. With the constant weight it is
/// multiplied by m²/(m²−1), which makes it unbiased for independent values; its bias otherwise is three times
/// that of batch means. Overlapping, it is averaged over all n−m+1 windows.</remarks>
/// <param name="Batching">How the run is cut.</param>
/// <param name="Weight">The weight f.</param>
/// <param name="Overlapping">Whether every window of m values is used.</param>
public sealed record Area(Batching Batching, AreaWeight Weight = AreaWeight.Constant, bool Overlapping = false)
    : ITavcEstimator
{
    /// <summary>How the run is cut.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 1, leastSize: 2);

    /// <summary>The weight.</summary>
    public AreaWeight Weight { get; } = Guard.Defined(Weight);

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var (count, size) = Batching.For(series.Length, leastCount: 1, leastSize: 2);
        using var data = new Rescaled(series, size);
        using var coefficients = Coefficients(size);
        if (Overlapping)
        {
            using var areas = Fourier.Slide(coefficients.Span, data.Values);
            var varianceConstant = Weight switch
            {
                AreaWeight.Constant => 0.686,
                AreaWeight.Quadratic => 0.819,
                _ => 0.793,
            };
            var df = Windows.DegreesOfFreedom(series.Length, size, 2, varianceConstant);
            return data.Answer(Sums.Squares(areas.Span, 0) / areas.Span.Length, df);
        }
        var squares = 0.0;
        for (var i = 0; i < count; i++)
        {
            var area = Sums.Dot(coefficients.Span, data.Values[(i * size)..]);
            squares += area * area;
        }
        return data.Answer(squares / count, count);
    }

    /// <summary>A batch's area as a linear combination of its values.</summary>
    private Pooled Coefficients(int size)
    {
        var result = new Pooled(size);
        double m = size, later = 0;
        for (var k = size; k > 0; k--)
            result.Span[k - 1] = later += F(k / m);
        var mean = Moments.Mean(result.Span);
        var factor = 1 / Math.Sqrt(Weight == AreaWeight.Constant ? m * m * m - m : m * m * m);
        foreach (ref var coefficient in result.Span)
            coefficient = (mean - coefficient) * factor;
        return result;
    }

    private double F(double t) => Weight switch
    {
        AreaWeight.Constant => Math.Sqrt(12),
        AreaWeight.Quadratic => Math.Sqrt(840) * (3 * t * t - 3 * t + 0.5),
        _ => Math.Sqrt(8) * Math.PI * double.CosPi(2 * t),
    };
}
