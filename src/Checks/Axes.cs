using SimOracle.Harness.Candidates;

namespace SimOracle.Harness.Checks;

/// <summary>Many libraries take a row for each chain, and a forgotten transpose then looks like a fault.</summary>
internal static class Axes
{
    /// <summary>Whether a candidate that fails on chains passes the same checks on the transposed matrix.</summary>
    public static bool AreSwapped(
        Candidate candidate, Examination exam, CheckResult result, IReadOnlyList<Check> checks)
    {
        List<string> failed = [.. result.Checks.Where(one => one.Status == Status.Fail).Select(one => one.Name)];
        if (exam.IsBuiltIn || !exam.Question.IsOfChains || failed.Count == 0 || exam.Options.Budget is not null)
            return false;
        using var transposed = candidate.Through(
            function => new TransposedFunction(function) { TakesIntegers = function.TakesIntegers });
        return MayGain(exam, new(transposed, exam.Options)) && failed.Prepend("answers").Distinct().All(name =>
        {
            var again = new Examination(transposed, exam.Options with { Only = [name] });
            return new Plan(again, checks).Run(again)[0].Evidence.Status is Status.Pass or Status.Warn;
        });
    }

    /// <summary>An error bar that takes draws for chains loses their correlation. One call can rule that out, where
    /// thousands on thousands of chains could take long.</summary>
    private static bool MayGain(Examination plain, Examination transposed)
    {
        var x = plain.DrawColumns("ar1:phi=0.9", plain.OrdinaryLength);
        return !plain.Question.GivesErrorBar || !(transposed.Ask(x).StandardError <= plain.Ask(x).StandardError);
    }
}
