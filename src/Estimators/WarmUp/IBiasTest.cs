namespace SimOracle.Estimators.WarmUp;

/// <summary>A test of the hypothesis that a run has no initial bias.</summary>
public interface IBiasTest
{
    /// <summary>The p-value: small when the start differs from the rest.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    double PValue(ReadOnlySpan<double> series);
}

/// <summary>The kind of start that a test looks for.</summary>
public enum BiasDirection
{
    /// <summary>Below or above the steady state.</summary>
    Either,

    /// <summary>Below it, as an empty queue is.</summary>
    Low,

    /// <summary>Above it.</summary>
    High,
}

internal static class BiasDirections
{
    /// <summary>The p-value for a direction, from the two one-sided ones.</summary>
    public static double Combine(this BiasDirection direction, double low, double high) => direction switch
    {
        BiasDirection.Low => low,
        BiasDirection.High => high,
        _ => Math.Min(1, 2 * Math.Min(low, high)),
    };
}
