using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Replications;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Schruben, Singh and Tierney's test, most powerful against a bias that decays quadratically.</summary>
/// <remarks>With Sₖ = k(Ȳₙ − Ȳₖ) and σ̂² from the second half, T = √45/(n^1.5·σ̂)·Σ(1−k/n)Sₖ is Student's t on
/// σ̂²'s degrees of freedom, and positive after a low start.</remarks>
/// <param name="Direction">The kind of start looked for.</param>
public sealed record SchrubenSinghTierneyTest(BiasDirection Direction = BiasDirection.Either) : IBiasTest
{
    /// <summary>The kind of start looked for.</summary>
    public BiasDirection Direction { get; } = Guard.Defined(Direction);

    /// <summary>Where σ̂² comes from.</summary>
    public TestVariance Variance { get; init => field = Guard.Defined(value); }

    /// <inheritdoc/>
    public double PValue(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LateVariance.LeastLength);
        var (_, tavc, df, _) = LateVariance.Of(data.Values, Variance);
        return PValue(data.Values, tavc, df);
    }

    /// <summary>The test on the average of runs, with σ̂² from the means of their second halves.</summary>
    internal double PValue(ReadOnlySpan<ReadOnlyMemory<double>> runs)
    {
        Refuse.IfFewerThan(2, runs.Length, "runs");
        var length = Refuse.UnlessEqualLengths(runs, "runs");
        Refuse.IfFewerThan(LateVariance.LeastLength, length);
        var halves = new ReplicationDeletion(length / 2).Estimate(runs);
        var tavc = halves.Tavc * (length - length / 2) / runs.Length;
        return PValue(WarmUpCurves.Welch(runs, window: 0), tavc, halves.DegreesOfFreedom);
    }

    private double PValue(ReadOnlySpan<double> series, double tavc, double df)
    {
        using var bridge = Bridge.Of(series);
        double n = series.Length, sum = 0;
        for (var k = 1; k < series.Length; k++)
            sum += (n - k) * bridge.Span[k];
        var t = LateVariance.Ratio(sum / n, Math.Sqrt(n * n * n * tavc / 45));
        return Direction.Combine(low: CriticalValue.Above(t, df), high: CriticalValue.Above(-t, df));
    }
}
