using SimOracle.Estimators.Batched;

namespace SimOracle.Estimators.Numerics;

/// <summary>Quenouille and Tukey's jackknife.</summary>
internal static class Jackknife
{
    /// <summary>The t interval for the pseudovalues, given what leaving out each part adds to the estimate. Those
    /// changes are overwritten.</summary>
    public static Interval Interval(double estimate, Span<double> changes, bool onLogarithms, double level)
    {
        foreach (ref var change in changes)
        {
            if (onLogarithms && !(estimate > 0 && estimate + change > 0))
                throw Refuse.Because($"An estimate that is not positive has no logarithm.", "Use the plain jackknife.");
            change = (1 - changes.Length) * (onLogarithms ? Math.Log(1 + change / estimate) : change);
        }

        var found = Iid.Interval(changes, level);
        return onLogarithms
            ? new Interval(Math.Exp(found.Estimate), Math.Exp(found.Lower), Math.Exp(found.Upper)).Times(estimate)
            : found.Plus(estimate);
    }
}
