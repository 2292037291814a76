using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Schruben, Singh and Tierney's test, most powerful against a bias that decays quadratically.</summary>
/// <remarks>With Sₖ = k(Ȳₙ − Ȳₖ) and σ̂² from the second half, T = √45/(n^1.5·σ̂)·Σ(1−k/n)Sₖ is Student's t on
/// σ̂²'s degrees of freedom, and positive after a low start.</remarks>
/// <param name="Direction">The kind of start looked for.</param>
public sealed record SchrubenSinghTierneyTest(BiasDirection Direction = BiasDirection.Either) : IBiasTest
{
    /// <summary>The kind of start looked for.</summary>
    public BiasDirection Direction { get; } = Guard.Defined(Direction);

    /// <inheritdoc/>
    public double PValue(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LateVariance.LeastLength);
        using var bridge = Bridge.Of(data.Values);
        double n = series.Length, sum = 0;
        for (var k = 1; k < series.Length; k++)
            sum += (n - k) * bridge.Span[k];
        var (_, tavc, df, _) = LateVariance.Of(data.Values);
        var t = LateVariance.Ratio(sum / n, Math.Sqrt(n * n * n * tavc / 45));
        return Direction.Combine(low: CriticalValue.Above(t, df), high: CriticalValue.Above(-t, df));
    }
}
