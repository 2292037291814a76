using MathNet.Numerics;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.StandardizedSeries;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Schruben's maximum test, which needs no estimate of the variance.</summary>
/// <remarks>In each half, of length h, Sₖ = k(Ȳₕ − Ȳₖ) peaks at s, at k. The ratio of the halves' s²/(k(h−k)) is
/// F(3,3) in the limit; the test rejects a little too often before it. A high start uses the minimum.</remarks>
/// <param name="Direction">The kind of start looked for.</param>
public sealed record SchrubenMaximumTest(BiasDirection Direction = BiasDirection.Either) : IBiasTest
{
    /// <summary>The kind of start looked for.</summary>
    public BiasDirection Direction { get; } = Guard.Defined(Direction);

    /// <inheritdoc/>
    public double PValue(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LateVariance.LeastLength);
        var half = series.Length / 2;
        ReadOnlySpan<double> first = data.Values[..half], second = data.Values[^half..];
        return Direction.Combine(low: OneSided(first, second, 1), high: OneSided(first, second, -1));
    }

    private static double OneSided(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int sign) =>
        SpecialFunctions.BetaRegularized(1.5, 1.5, 1 / (1 + LateVariance.Ratio(Peak(first, sign), Peak(second, sign))));

    /// <summary>One in h curves of independent values never rises above 0, so h values cannot resolve the lowest 1/h
    /// of the χ² law. A peak down there is raised to that quantile.</summary>
    private static double Peak(ReadOnlySpan<double> half, int sign)
    {
        using var bridge = Bridge.Of(half);
        var floor = Moments.Variance(half) * Math.Pow(3 * Math.Sqrt(Math.PI / 2) / half.Length, 2.0 / 3);
        return Bridge.Peak(bridge.Span, sign) == 0
            ? floor
            : Math.Max(floor, BatchSquares.SquaredPeak(bridge.Span, sign));
    }
}
