using MathNet.Numerics;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.StandardizedSeries;

namespace SimOracle.Estimators.WarmUp;

/// <summary>After the outline of Goldsman, Schruben and Swain, "Tests for transient means in simulated time series":
/// σ̂² from the first batches over σ̂² from the rest, against F. Only the maximum has a direction.</summary>
internal sealed record GoldsmanSchrubenSwainTest(Pooling Pooling, int Batches, int First, BiasDirection Direction)
    : IBiasTest
{
    private const int LeastSize = 4;

    public int Batches { get; } = Guard.Between(4, 1000, Batches);

    public int First { get; } = Guard.Between(2, Batches - 2, First);

    public double PValue(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, LeastSize * Batches);
        return Pooling.HasFlag(Pooling.Maximum)
            ? Direction.Combine(low: OneSided(data.Values, 1), high: OneSided(data.Values, -1))
            : OneSided(data.Values, 1);
    }

    private double OneSided(ReadOnlySpan<double> x, int sign)
    {
        var size = x.Length / Batches;
        var (early, earlyDf) = BatchSquares.Pool(x[..(First * size)], size, Pooling, sign);
        var (late, lateDf) = BatchSquares.Pool(x[(First * size)..(Batches * size)], size, Pooling, sign);
        var ratio = LateVariance.Ratio(early * earlyDf, late * lateDf);
        return SpecialFunctions.BetaRegularized(lateDf / 2.0, earlyDf / 2.0, 1 / (1 + ratio));
    }
}
