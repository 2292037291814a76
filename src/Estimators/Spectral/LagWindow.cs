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

    /// <summary>3(sin y/y − cos y)/y² with y = 6πt/5, at every lag.</summary>
    QuadraticSpectral,

    /// <summary>1, up to and at t = 1.</summary>
    Truncated,
}

/// <summary>The spectral estimator: a weighted sum of the sample autocovariances.</summary>
/// <remarks>σ̂² = R₀ + 2Σw(j/m)Rⱼ over j &lt; m, on n/(1 + 2Σw²) degrees of freedom. With the Tukey–Hanning,
/// flat-top and truncated windows it can come out negative.</remarks>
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
        var (tavc, df) = Window.Sum(data.Values, size, Window.Lags(size, series.Length));
        return data.Answer(tavc, df);
    }
}
