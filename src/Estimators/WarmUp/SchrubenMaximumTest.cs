using MathNet.Numerics;
using SimOracle.Estimators.Numerics;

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
        using Pooled first = Bridge.Of(data.Values[..half]), second = Bridge.Of(data.Values[^half..]);
        return Direction.Combine(
            low: OneSided(first.Span, second.Span, 1), high: OneSided(first.Span, second.Span, -1));
    }

    private static double OneSided(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int sign) =>
        SpecialFunctions.BetaRegularized(1.5, 1.5, 1 / (1 + LateVariance.Ratio(Peak(first, sign), Peak(second, sign))));

    private static double Peak(ReadOnlySpan<double> bridge, int sign)
    {
        var k = Bridge.Peak(bridge, sign);
        return LateVariance.Ratio(bridge[k] * bridge[k], (double)k * (bridge.Length - 1 - k));
    }
}
