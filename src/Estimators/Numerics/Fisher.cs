using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace SimOracle.Estimators.Numerics;

/// <summary>Critical values of the F distribution. MathNet's inverse searches only up to 1,000.</summary>
internal static class Fisher
{
    private const int MostCached = 10_000;
    private static readonly ConcurrentDictionary<(double Tail, double Top, double Bottom), double> Cache = new();

    /// <summary>The f for which P(F > f) is <paramref name="tail"/>.</summary>
    public static double Upper(double tail, double topDf, double bottomDf)
    {
        if (Cache.TryGetValue((tail, topDf, bottomDf), out var known))
            return known;
        if (Cache.Count > MostCached)
            Cache.Clear();
        return Cache[(tail, topDf, bottomDf)] = Solve(tail, topDf, bottomDf);
    }

    private static double Solve(double tail, double topDf, double bottomDf)
    {
        double Area(double logF) =>
            SpecialFunctions.BetaRegularized(bottomDf / 2, topDf / 2, 1 / (1 + Math.Exp(logF) * topDf / bottomDf));
        return Math.Exp(Brent.FindRoot(logF => Math.Min(Area(logF) / tail, 3) - 1, -100, 100, 1e-13, 500));
    }
}
