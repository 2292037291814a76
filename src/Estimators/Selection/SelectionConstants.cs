using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace SimOracle.Estimators.Selection;

/// <summary>The constants of selection procedures, solved from their defining integrals and then remembered.</summary>
/// <remarks>The integrands are smooth and die out fast, so the trapezoidal rule converges geometrically.</remarks>
internal static class SelectionConstants
{
    private static readonly ConcurrentDictionary<(string Name, int K, double Df, double Level), double> Cache = new();
    private static readonly (double At, double Weight)[] Normal = Nodes(-8.5, 8.5, 0.125, z => -z * z / 2, z => z);

    /// <summary>The h with ∫Φ(z+h)^(k−1)·φ(z)dz = P*.</summary>
    public static double Bechhofer(int systems, double level) =>
        Cache.GetOrAdd((nameof(Bechhofer), systems, 0, level), key => Solve(h => LeadsBy(h, key.K), key.Level));

    /// <summary>The h with E[(E[Φ(h/√(ν/X + ν/Y)) | Y])^(k−1)] = P*, for X and Y χ² on ν.</summary>
    public static double Rinott(int systems, int df, double level) =>
        Cache.GetOrAdd((nameof(Rinott), systems, df, level), key =>
        {
            var nodes = ScaledChiSquared(key.Df);
            double Beats(double h, double y) => nodes.Sum(x => x.Weight * Phi(h / Math.Sqrt(1 / x.At + 1 / y)));
            return Solve(h => nodes.Sum(y => y.Weight * Math.Pow(Beats(h, y.At), key.K - 1)), key.Level);
        });

    /// <summary>Dunnett's one-sided value for k−1 comparisons with a control.</summary>
    public static double Dunnett(int systems, double df, double level) =>
        Cache.GetOrAdd((nameof(Dunnett), systems, df, level), key =>
        {
            var nodes = ScaledChiSquared(key.Df);
            return Solve(d => nodes.Sum(s => s.Weight * LeadsBy(d * Math.Sqrt(2 * s.At), key.K)), key.Level);
        });

    private static double LeadsBy(double h, int systems) =>
        Normal.Sum(z => z.Weight * Math.Pow(Phi(z.At + h), systems - 1));

    private static double Phi(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    /// <summary>Rinott's probability starts from 2^(1−k) and the others' from 1/k, so the root is positive.</summary>
    private static double Solve(Func<double, double> probability, double level)
    {
        var high = 4.0;
        while (probability(high) < level && high < 1e12)
            high *= 4;
        return Brent.TryFindRoot(h => probability(h) - level, -1, high, 1e-10, 200, out var root)
            ? root
            : throw Refuse.Because($"No constant reaches the level {level}.", "Use a lower one.");
    }

    /// <summary>Nodes for χ²/ν, equally spaced in its logarithm.</summary>
    private static (double At, double Weight)[] ScaledChiSquared(double df)
    {
        var spread = Math.Sqrt(2 / df);
        double LogDensity(double u) => df / 2 * (u + 1 - Math.Exp(u));
        return Nodes(-8 * spread - 60 / df, 8 * spread, Math.Min(0.3, spread / 3), LogDensity, Math.Exp);
    }

    private static (double At, double Weight)[] Nodes(
        double from, double to, double step, Func<double, double> logDensity, Func<double, double> value)
    {
        var grid = Generate.LinearRange(from, step, to);
        var total = grid.Sum(u => Math.Exp(logDensity(u)));
        return [.. grid.Select(u => (value(u), Math.Exp(logDensity(u)) / total))];
    }
}
