using SimOracle.Harness.Checks;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Gates;

/// <summary>Compares a result with its baseline.</summary>
internal static class Gate
{
    public static GateResult Compare(StudyResult baseline, StudyResult current)
    {
        Same("aims", Names.Of(baseline.Header.Aim), Names.Of(current.Header.Aim));
        if (!baseline.Rows.Select(row => row.Level).Intersect(current.Rows.Select(row => row.Level)).Any())
            Same("levels", baseline.Rows[0].Level, current.Rows[0].Level);
        static string Name(StudyRow row) => $"{row.Label ?? row.Estimator} on {row.ScenarioLabel ?? row.Scenario}, "
            + Invariant($"length {row.Length}, level {row.Level}");
        return new([.. Rows(baseline.Rows, current.Rows, baseline.Header.Seed == current.Header.Seed, Name)]);
    }

    /// <summary>The candidates' own names may differ, since editing the expression is what is being gated.</summary>
    public static GateResult Compare(CheckResult baseline, CheckResult current)
    {
        Same("kinds of answer", baseline.Returns ?? "built-in", current.Returns ?? "built-in");
        Same("questions", baseline.Question ?? "none", current.Question ?? "none");
        Same("quantiles", baseline.Quantile, current.Quantile);
        Same("levels", baseline.Level, current.Level);
        Same("depths", Names.Of(baseline.Depth), Names.Of(current.Depth));
        var sameRules = baseline.Rules == current.Rules;
        (Change, string) OfNew(Finding added) => added switch
        {
            { Found: > Status.Pass } when !sameRules => (Change.Changed, $"not in the baseline: {added.Detail}"),
            { Found: Status.Fail, Allowed: false } => (Change.Worse, $"new, and fails: {added.Detail}"),
            _ => (Change.Changed, "new"),
        };
        static string Name(StudyRow row) => Invariant($"{row.ScenarioLabel} ({row.Scenario}), length {row.Length}");
        return new(
        [
            .. Pair(baseline.Checks, current.Checks, check => check.Name, sameRules ? Compare : CompareEditions, OfNew),

            // Which studies a check runs depends on the release and on the candidate's pace. The checks themselves
            // say if one is no longer made.
            .. Rows(baseline.Rows, current.Rows, baseline.Seed == current.Seed, Name, ifGone: Change.Changed),
        ]);
    }

    /// <summary>Between editions of the rules, a warning may have become a failure, and there may be new cases and
    /// new methods to recognise. So only a case that both have, and that passed, can be worse.</summary>
    private static (Change, string) CompareEditions(Finding before, Finding after)
    {
        static IEnumerable<(string Name, Status Status)> PartsOf(Finding check) =>
            check.Parts.Count > 0 ? check.Parts : [("the whole", check.Found)];
        var transition = $"{Names.Of(before.Found)} → {Names.Of(after.Found)}";
        var worse = PartsOf(after)
            .Where(part => part.Status > Status.Pass && PartsOf(before).Contains((part.Name, Status.Pass)))
            .Select(part => part.Name).ToList();
        if (worse.Count > 0 && before.Name != Names.Of(CheckName.Identity))
            return (Change.Worse, $"{transition}, on {string.Join("; ", worse)}. {after.Detail}");
        return before.Found == after.Found
            ? (Change.Unchanged, KnownWords(after))
            : (Change.Changed, $"{transition}, under other rules than the baseline's. {after.Detail}");
    }

    private static string KnownWords(Finding check) =>
        check.Found switch { Status.Fail => "a known failure", Status.Warn => "a known warning", _ => "" };

    private static (Change, string) Compare(Finding before, Finding after)
    {
        var transition = $"{Names.Of(before.Found)} → {Names.Of(after.Found)}";
        if (before.IsLeftOut != after.IsLeftOut)
            return (Change.Changed, $"{transition}: one of the two left it out, to save time. {after.Detail}");
        if (after.Found == Status.Skip && before.Found != Status.Skip && before.Name != "identity")
            return (Change.Worse, $"{transition}: it is no longer checked. {after.Detail}");

        // No longer matching a known method is no fault, so a skip otherwise ranks with a pass.
        static int Rise(Status then, Status now) =>
            Math.Max((int)now, (int)Status.Pass) - Math.Max((int)then, (int)Status.Pass);
        var moves = after.Parts
            .Join(before.Parts, part => part.Name, part => part.Name,
                (now, then) => (now.Name, By: Rise(then.Status, now.Status)))
            .ToList();
        var worse = moves.Where(move => move.By > 0).Select(move => move.Name).ToList();
        var rise = Rise(before.Found, after.Found);
        if (rise > 0)
            return (Change.Worse, $"{transition}. {after.Detail}");
        if (worse.Count > 0)
            return (Change.Worse, $"{transition}, and now also on {string.Join("; ", worse)}. {after.Detail}");
        if (rise < 0 || moves.Exists(move => move.By < 0))
            return (Change.Better, transition);
        if ((before.Found, before.Detail) != (after.Found, after.Detail))
            return (Change.Changed, $"{transition}. {after.Detail}");
        return (Change.Unchanged, KnownWords(after));
    }

    private static IEnumerable<GateItem> Rows(
        IReadOnlyList<StudyRow> baseline, IReadOnlyList<StudyRow> current, bool sameSeed, Func<StudyRow, string> name,
        Change ifGone = Change.Worse) =>
        Pair(
            baseline, current, name,
            (before, after) => Compare(before, after, sameSeed, baseline.Count), _ => (Change.Changed, "new"), ifGone);

    private static (Change, string) Compare(StudyRow before, StudyRow after, bool sameSeed, int rows)
    {
        Same($"questions for {after.Label ?? after.Estimator}", before.Question ?? "none", after.Question ?? "none");
        return new RowComparison(before, after, sameSeed, rows).Judge();
    }

    private static IEnumerable<GateItem> Pair<T>(
        IReadOnlyList<T> baseline, IReadOnlyList<T> current, Func<T, string> name,
        Func<T, T, (Change, string)> compare, Func<T, (Change, string)> ofNew, Change ifGone = Change.Worse)
    {
        var unmatched = current.GroupBy(name).ToDictionary(group => group.Key, group => new Queue<T>(group));
        foreach (var before in baseline)
        {
            var namesakes = unmatched.GetValueOrDefault(name(before));
            var (change, detail) = namesakes is not null && namesakes.TryDequeue(out var after)
                ? compare(before, after)
                : (ifGone, "it has vanished");
            yield return new(name(before), change, detail);
        }
        foreach (var added in unmatched.Values.SelectMany(namesakes => namesakes))
        {
            var (change, detail) = ofNew(added);
            yield return new(name(added), change, detail);
        }
    }

    private static void Same<T>(string what, T before, T after)
    {
        if (!EqualityComparer<T>.Default.Equals(before, after))
        {
            throw new InputException(
                Invariant($"the results cannot be compared: their {what} differ ({before} and {after})."));
        }
    }
}
