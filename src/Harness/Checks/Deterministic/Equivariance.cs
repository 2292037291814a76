using SimOracle.Harness.Checks.Calling;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>An answer must follow the data's origin, unit and sign.</summary>
internal static class Equivariance
{
    /// <summary>Sound arithmetic at a mean of 10⁹ keeps five digits or more, and a fault loses all of them.</summary>
    public const double Tolerance = 1e-3;

    public static Cases Shift(CheckedCandidate candidate)
    {
        (double Factor, double Shift, bool Hard)[] all =
            [(1, 100, false), (1, -1e4, false), (1, 1e6, true), (1, 1e9, true)];
        var tried = Array.FindAll(all, change => Math.Abs(change.Shift) <= candidate.Checking.LargestShift);
        return new(
            Invariant($"Adding up to {Math.Abs(tried[^1].Shift):0e0} standard deviations changes nothing."),
            Changes(candidate, tried));
    }

    public static Cases Scale(CheckedCandidate candidate) => new(
        "The answer follows the unit from 1e-12 to 1e12.",
        Changes(candidate,
        [
            (1e-3, 0, false), (1e3, 0, false), (1e-6, 0, true), (1e6, 0, true), (1e-9, 0, true), (1e9, 0, true),
            (1e-12, 0, true), (1e12, 0, true),
        ]));

    public static Cases Sign(CheckedCandidate candidate) =>
        new("Negating the data changes nothing.", Changes(candidate, [(-1, 0, false)]));

    /// <summary>Ordinary data; for a judge of the start, with a transient that is neither plain nor absent.</summary>
    public static double[] Input(CheckedCandidate candidate)
    {
        var x = candidate.Ordinary();
        var height = candidate.Kind.TransientInInput;
        return [.. x.Select((value, i) => i < x.Length / 8 ? value + height : value)];
    }

    private static IEnumerable<Case> Changes(
        CheckedCandidate candidate, (double Factor, double Shift, bool Hard)[] changes)
    {
        var input = Input(candidate);
        return changes.Select(change => new Case(
            NameOf(change.Factor, change.Shift), input,
            x => Judge(candidate, x, change.Factor, change.Shift, change.Hard), Shrinks: true));
    }

    private static string NameOf(double factor, double shift)
    {
        if (shift != 0)
            return Invariant($"x {(shift > 0 ? '+' : '−')} {Math.Abs(shift):0e0}");
        return factor == -1 ? "−x" : Invariant($"x × {factor:0e0}");
    }

    private static CaseProblem? Judge(CheckedCandidate candidate, double[] x, double factor, double shift, bool hard)
    {
        var before = candidate.Ask(x);
        if (!before.IsAnswer)
            return CaseProblem.NoAnswer(before, hard: true);
        var after = candidate.Ask(candidate.Checking.Moved(x, factor, shift));
        if (!after.IsAnswer)
            return CaseProblem.NoAnswer(after, hard);
        var expected = before.Moved(
            Math.Pow(factor, candidate.Target.UnitPower), candidate.Target.FollowsOrigin ? shift : 0,
            candidate.Kind.UnitPower);
        if (after.DistanceFrom(expected) <= Tolerance)
            return null;
        if (Math.Abs(after.Size - before.Size) < candidate.Kind.Negligible)
            return null;
        // On a shrunken input an answer of nearly zero is all rounding error, and proves nothing.
        return before.StandardError < 1e-4
            ? CaseProblem.Warn($"expected {expected}, got {after}.")
            : CaseProblem.Fail($"x gives {before}, so expected {expected}; got {after}.");
    }
}
