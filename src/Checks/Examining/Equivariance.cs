namespace SimOracle.Harness.Checks.Examining;

/// <summary>Compares the answers on data before and after it is multiplied and shifted.</summary>
internal static class Equivariance
{
    /// <summary>Sound arithmetic at a mean of 10⁹ keeps five digits or more, and a fault loses all of them.</summary>
    public const double Tolerance = 1e-3;

    /// <summary>Ordinary data; for a judge of the start, with a transient that is neither plain nor absent.</summary>
    public static double[] Input(Examination exam)
    {
        var x = exam.Ordinary();
        var height = exam.Kind.TransientInInput * (exam.Method.Detects == Detects.Low ? -1 : 1);
        return [.. x.Select((value, i) => i < x.Length / 8 ? value + height : value)];
    }

    /// <summary>Code that loses its autocorrelations is only a little wrong where those are mild.</summary>
    public static Case Change(Examination exam, double factor, double shift) =>
        new(NameOf(factor, shift), Input(exam), x => Judge(exam, x, factor, shift), Shrinks: true)
        {
            Harder = exam.Question.GivesErrorBar ? () => exam.Ordinary(scenario: "ar1:phi=0.9") : null,
        };

    /// <summary>Whether two answers differ by no more than rounding, and the candidate's own noise, explain.</summary>
    public static bool Agree(Examination exam, Reply a, Reply b) =>
        a.DistanceFrom(b) is var distance && (distance <= Tolerance || distance <= Tolerance + Noise.Of(exam).Margin);

    public static string NameOf(double factor, double shift)
    {
        if (shift != 0)
            return Invariant($"x {(shift > 0 ? '+' : '−')} {Math.Abs(shift):0e0}");
        return factor == -1 ? "−x" : Invariant($"x × {factor:0e0}");
    }

    public static CaseProblem? Judge(Examination exam, double[] x, double factor, double shift)
    {
        const double worst = 0.99;
        var before = exam.Ask(x);
        if (!before.IsAnswer)
            return CaseProblem.NoAnswer(before, hard: true);
        var moved = exam.Inputs.Moved(x, factor, shift);
        var after = exam.Ask(moved);
        var expected = before.Moved(
            exam.Target.ScaledBy(factor), exam.Target.FollowsOrigin ? shift : 0, exam.Kind.UnitPower);
        if (after.IsAnswer
            && (Agree(exam, after, expected) || Math.Abs(after.Size - before.Size) < exam.Kind.Negligible))
            return null;
        var distance = after.IsAnswer ? after.DistanceFrom(expected) : double.PositiveInfinity;
        if (after.Fault is not (Fault.Hung or Fault.Died) && SinglePrecision.Explains(exam, moved, factor, distance))
            return null;
        var (on, change) = (Invariant($"On x it returns {before}."), NameOf(factor, shift));
        if (!after.IsAnswer)
            return new(Status.Fail, $"{on} On {change} it gives no answer: {after}.", after.Fault) { Severity = worst };

        // On a shrunken input an answer of nearly zero is all rounding error, and proves nothing.
        var text = $"{on} On {change} that should be {expected}, but it returns {after}.";
        var status = before.StandardError < 1e-4 ? Status.Warn : Status.Fail;
        return new(status, text) { Severity = Math.Min(distance, worst) };
    }

    /// <summary>Whether two answers differ by no more than rounding would make them.</summary>
    public static bool IsSameSize(Reply a, Reply b) =>
        a.IsAnswer && b.IsAnswer && Math.Abs(a.Size - b.Size) <= 1e-9 * Math.Abs(a.Size);
}
