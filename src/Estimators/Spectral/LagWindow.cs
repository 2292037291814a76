using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Spectral;

/// <summary>The weight w(t) given to the autocovariance at lag t·m, for t from 0 to 1.</summary>
public enum Window
{
    /// <summary>1 − t.</summary>
    Bartlett,

    /// <summary>1 − 6t² + 6t³ up to ½, then 2(1−t)³.</summary>
    Parzen,

    /// <summary>(1 + cos πt)/2.</summary>
    TukeyHanning,

    /// <summary>1 up to ½, then 2(1−t).</summary>
    FlatTop,
}

/// <summary>The spectral estimator: a weighted sum of the sample autocovariances.</summary>
/// <remarks>σ̂² = R₀ + 2Σw(j/m)Rⱼ over j &lt; m, on n/(1 + 2Σw²) degrees of freedom. With the Tukey–Hanning and
/// flat-top windows it can come out negative.</remarks>
/// <param name="Window">The weights.</param>
/// <param name="Batching">Gives m, the first lag with no weight.</param>
public sealed record LagWindow(Window Window, Batching Batching) : ITavcEstimator
{
    /// <summary>The weights.</summary>
    public Window Window { get; } = Guard.Defined(Window);

    /// <summary>Gives the first lag with no weight.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 2, leastSize: 1);

    /// <inheritdoc/>
    public TavcEstimate Estimate(ReadOnlySpan<double> series)
    {
        var (_, size) = Batching.For(series.Length, leastCount: 2, leastSize: 1);
        using var data = new Rescaled(series, size);
        using var lags = new Pooled(size);
        Autocovariance.Fill(data.Values, lags.Span);
        double tavc = lags.Span[0], squares = 1;
        for (var j = 1; j < size; j++)
        {
            var weight = Weight((double)j / size);
            tavc += 2 * weight * lags.Span[j];
            squares += 2 * weight * weight;
        }
        return data.Answer(tavc, series.Length / squares);
    }

    private double Weight(double t) => Window switch
    {
        Window.Bartlett => 1 - t,
        Window.Parzen => t <= 0.5 ? 1 - 6 * t * t * (1 - t) : 2 * (1 - t) * (1 - t) * (1 - t),
        Window.TukeyHanning => (1 + double.CosPi(t)) / 2,
        _ => Math.Min(1, 2 * (1 - t)),
    };
}
