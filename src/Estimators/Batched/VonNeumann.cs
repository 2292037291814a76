using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>Von Neumann's test of independence between successive values.</summary>
/// <remarks>For k values, C = 1 − Σ(yⱼ₊₁−yⱼ)²/(2Σ(yⱼ−ȳ)²), and C·√((k²−1)/(k−2)) is about standard normal.
/// </remarks>
public static class VonNeumann
{
    /// <summary>The standardized statistic: positive for positive correlation, and 0 for constant values.</summary>
    /// <exception cref="CannotEstimateException">There are under three values, or one is not finite.</exception>
    public static double Statistic(ReadOnlySpan<double> values)
    {
        using var data = new Rescaled(values, leastLength: 3);
        if (data.IsConstant)
            return 0;
        var y = data.Values;
        double k = y.Length, squares = Sums.Dot(y, y);
        var c = (Sums.Dot(y[1..], y) + (y[0] * y[0] + y[^1] * y[^1]) / 2) / squares;
        return c * Math.Sqrt((k * k - 1) / (k - 2));
    }

    /// <summary>The p-value against positive correlation.</summary>
    public static double OneSided(ReadOnlySpan<double> values) =>
        CriticalValue.Above(Statistic(values), double.PositiveInfinity);

    /// <summary>The p-value against correlation of either sign.</summary>
    public static double TwoSided(ReadOnlySpan<double> values) =>
        CriticalValue.Tails(Statistic(values), double.PositiveInfinity);
}
