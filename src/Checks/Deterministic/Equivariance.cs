using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Targets;
using SimOracle.Workers;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>An answer must follow the data's origin, unit and sign.</summary>
internal static class Equivariance
{
    /// <summary>Sound arithmetic at a mean of 10⁹ keeps five digits or more, and a fault loses all of them.</summary>
    public const double Tolerance = 1e-3;

    private static readonly double[] Shifts = [100, -1e4, 1e6, 1e9];
    private static readonly double[] Factors = [1e-3, 1e3, 1e-6, 1e6, 1e-9, 1e9, 1e-12, 1e12];

    public static Cases Shift(CheckedCandidate candidate)
    {
        var tried = Array.FindAll(Shifts, shift => Math.Abs(shift) <= candidate.Checking.LargestShift);
        return new(
            Invariant($"Adding up to {Math.Abs(tried[^1]):0e0} standard deviations to the data changes nothing."),
            [.. tried.Select(shift => Change(candidate, 1, shift)),
                .. candidate.Kind is RHatKind ? Folding(candidate) : []]);
    }

    /// <summary>An sd is judged through the squares of the values, which reach 1e-12 when those reach 1e-6.</summary>
    public static Cases Scale(CheckedCandidate candidate)
    {
        var usual = candidate.Target is SdTarget ? Factors[..4] : Factors;
        var absurd = candidate.Given.ShowsEachValue ? Factors.Except(usual).Concat([1e-100, 1e100]) : [];
        return new(
            Invariant($"Rescaling the data by {usual[^2]:0e0} to {usual[^1]:0e0} rescales the answer correctly."),
            [.. usual.Select(factor => Change(candidate, factor, 0)), .. Absurd(candidate, absurd)]);
    }

    public static Cases Sign(CheckedCandidate candidate) =>
        new("Negating the data changes nothing.", [Change(candidate, -1, 0)]);

    /// <summary>Ordinary data; for a judge of the start, with a transient that is neither plain nor absent.</summary>
    public static double[] Input(CheckedCandidate candidate)
    {
        var x = candidate.Ordinary();
        var height = candidate.Kind.TransientInInput * (candidate.Method.Detects == Detects.Low ? -1 : 1);
        return [.. x.Select((value, i) => i < x.Length / 8 ? value + height : value)];
    }

    private static Case Change(CheckedCandidate candidate, double factor, double shift) =>
        new(NameOf(factor, shift), Input(candidate), x => Judge(candidate, x, factor, shift), Shrinks: true);

    /// <summary>R-hat is the greater of two numbers, and only unequal scales make the folded one count.</summary>
    private static IEnumerable<Case> Folding(CheckedCandidate candidate)
    {
        var x = candidate.Ordinary();
        double[] uneven = [.. x.Select((value, i) => i < x.Length / 4 ? 4 * value : value)];
        yield return Change(candidate, 1, 100) with { Name = "x + 1e2, with unequal scales", Input = uneven };
    }

    /// <summary>Likelihoods are this small. Taking such data for a constant is a convention, and at 1e-250 its
    /// squares are 0 in any plain program. But one that fails at 1e-100, and then answers again, has no guard.
    /// </summary>
    private static IEnumerable<Case> Absurd(CheckedCandidate candidate, IEnumerable<double> factors)
    {
        Reply At(double[] x, double factor) => candidate.Ask(candidate.Checking.Moved(x, factor, 0));
        CaseProblem? JudgeAbsurd(double[] x, double factor)
        {
            if (Judge(candidate, x, factor, 0) is not { } problem)
                return null;
            if (problem.Fault is Fault.Hung or Fault.Died)
                return problem;
            if (problem.Fault != Fault.Refused)
                return problem with { Status = Status.Warn };
            if (factor < 1 && At(x, 1e-250) is { IsAnswer: true } tiny && Judge(candidate, x, 1e-250, 0) is not null)
                return CaseProblem.Warn($"{problem.Text} And on x × 1e-250 it returns {tiny}, as if all were well.");
            if (factor < 1 && At(x, factor).Message != At(x, 0).Message && !candidate.IsBuiltIn)
                return problem with { Status = Status.Warn };
            candidate.Note($"It refuses data as {(factor < 1 ? "small" : "large")} as {NameOf(factor, 0)}.");
            return null;
        }

        return factors.Select(factor => new Case(NameOf(factor, 0), Input(candidate), x => JudgeAbsurd(x, factor)));
    }

    private static string NameOf(double factor, double shift)
    {
        if (shift != 0)
            return Invariant($"x {(shift > 0 ? '+' : '−')} {Math.Abs(shift):0e0}");
        return factor == -1 ? "−x" : Invariant($"x × {factor:0e0}");
    }

    private static CaseProblem? Judge(CheckedCandidate candidate, double[] x, double factor, double shift)
    {
        var before = candidate.Ask(x);
        if (!before.IsAnswer)
            return CaseProblem.NoAnswer(before, hard: true);
        var after = candidate.Ask(candidate.Checking.Moved(x, factor, shift));
        var (on, change) = (Invariant($"On x it returns {before}."), NameOf(factor, shift));
        if (!after.IsAnswer)
            return new(Status.Fail, $"{on} On {change} it gives no answer: {after}.", after.Fault);
        var expected = before.Moved(
            candidate.Target.ScaledBy(factor), candidate.Target.FollowsOrigin ? shift : 0,
            candidate.Kind.UnitPower);
        if (after.DistanceFrom(expected) <= Tolerance)
            return null;
        if (Math.Abs(after.Size - before.Size) < candidate.Kind.Negligible)
            return null;
        // On a shrunken input an answer of nearly zero is all rounding error, and proves nothing.
        var text = $"{on} On {change} that should be {expected}, but it returns {after}.";
        return new(before.StandardError < 1e-4 ? Status.Warn : Status.Fail, text);
    }
}
