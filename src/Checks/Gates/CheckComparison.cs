namespace SimOracle.Harness.Checks.Gates;

/// <summary>Judges one check of a result against the same check of its baseline.</summary>
internal sealed class CheckComparison(CheckResult baseline, CheckResult current)
{
    /// <summary>A grade must move by this factor, and by more than chance, to count.</summary>
    private const double NotableFactor = 1.25;

    /// <summary>Under the rules of edition 2, these passed with a note if the method was recognised.</summary>
    private static readonly string[] OnceExcused =
        ["disagreement", "blind-spots", "outlier", "bias", "coverage", "consistency", "failures"];

    private bool HasSameRules => baseline.Rules == current.Rules;

    public (Change, string) OfNew(Finding added) => added switch
    {
        { IsUnchecked: true, Allowed: false } => (Change.Unknown, $"it was not checked. {added.Detail}"),
        { Found: > Status.Pass } when !HasSameRules => (Change.Changed, $"not in the baseline: {added.Detail}"),
        { Found: Status.Fail, Allowed: false } => (Change.Worse, $"new, and fails: {added.Detail}"),
        _ => (Change.Changed, "new"),
    };

    public (Change, string) OfBoth(Finding before, Finding after)
    {
        var transition = $"{Names.Of(before.Found)} → {Names.Of(after.Found)}";
        var onlyExplains = AllChecks.Named(after.Name)?.OnlyExplains == true;
        if (after is { IsUnchecked: true, Allowed: false } || (after.IsLeftOut && !before.IsLeftOut))
            return (Change.Unknown, $"{transition}: it was not checked. {after.Detail}");
        if (!HasSameRules)
            return BetweenEditions(before, after, transition, onlyExplains || MayHaveBeenExcused(before));
        if (after.Found == Status.Skip && before.Found != Status.Skip)
        {
            return onlyExplains
                ? (Change.Changed, $"{transition}. {after.Detail}")
                : (Change.Worse, $"{transition}: it is no longer checked. {after.Detail}");
        }
        return UnderSameRules(before, after, transition);
    }

    private static (Change, string) UnderSameRules(Finding before, Finding after, string transition)
    {
        // What the baseline skipped ranks with a pass.
        static int Rise(Status then, Status now) =>
            now == Status.Skip ? 0 : (int)now - Math.Max((int)then, (int)Status.Pass);
        var cases = after.Parts
            .Join(before.Parts, part => part.Name, part => part.Name,
                (now, then) => (now.Name, Then: then.Status, Now: now.Status))
            .ToList();
        var worse = cases.Where(one => Rise(one.Then, one.Now) > 0).Select(one => one.Name).ToList();
        var lost = cases.Where(one => one is { Now: Status.Skip, Then: not Status.Skip }).Select(one => one.Name)
            .ToList();
        var rise = Rise(before.Found, after.Found);
        if (rise > 0)
            return (Change.Worse, $"{transition}. {after.Detail}");
        if (worse.Count > 0)
            return (Change.Worse, $"{transition}, and now also on {string.Join("; ", worse)}. {after.Detail}");
        if (Moved(before, after, sign: 1) is { } poorer)
            return (Change.Worse, poorer);
        if (lost.Count > 0)
            return (Change.Unknown, $"{transition}, but it is no longer judged on {string.Join("; ", lost)}.");
        if (rise < 0 || cases.Exists(one => Rise(one.Then, one.Now) < 0))
            return (Change.Better, transition);
        if (Moved(before, after, sign: -1) is { } better)
            return (Change.Better, better);
        return (before.Found, before.Detail) == (after.Found, after.Detail)
            ? (Change.Unchanged, KnownWords(after))
            : (Change.Changed, $"{transition}. {after.Detail}");
    }

    /// <summary>Between editions of the rules, a warning may have become a failure, and there may be new cases and
    /// new methods to recognise. So only a case that both have, and that passed, can be worse.</summary>
    private static (Change, string) BetweenEditions(Finding before, Finding after, string transition, bool isExempt)
    {
        static IEnumerable<(string Name, Status Status)> PartsOf(Finding check) =>
            check.Parts.Count > 0 ? check.Parts : [("the whole", check.Found)];
        var worse = PartsOf(after)
            .Where(part => part.Status > Status.Pass && PartsOf(before).Any(old => old.Status == Status.Pass
                && (old.Name == part.Name || old.Name.StartsWith($"{part.Name} (", StringComparison.Ordinal))))
            .Select(part => part.Name).ToList();
        if (worse.Count > 0 && !isExempt)
            return (Change.Worse, $"{transition}, on {string.Join("; ", worse)}. {after.Detail}");
        return before.Found == after.Found
            ? (Change.Unchanged, KnownWords(after))
            : (Change.Changed, $"{transition}, under other rules than the baseline's. {after.Detail}");
    }

    private bool MayHaveBeenExcused(Finding check) =>
        baseline is { Rules: 2, Notes.Count: > 0 } && OnceExcused.Contains(check.Name);

    /// <summary>The first grade that has clearly risen, or with a negative sign fallen; null if none has.</summary>
    private static string? Moved(Finding before, Finding after, int sign) => (
        from then in before.Grades
        join now in after.Grades on then.Name equals now.Name
        let rise = sign * Math.Log(now.Measure.Value / then.Measure.Value ?? 1)
        let error =
            double.Hypot(now.Measure.Error / now.Measure.Value ?? 0, then.Measure.Error / then.Measure.Value ?? 0)
        where rise > Math.Log(NotableFactor) && rise > error * CriticalValue.Upper(Bands.Alpha, double.PositiveInfinity)
        select Invariant($"{now.Name} {then.Measure.Value:G3} → {now.Measure.Value:G3}. {after.Detail}"))
            .FirstOrDefault();

    private static string KnownWords(Finding check) =>
        check.Found switch { Status.Fail => "a known failure", Status.Warn => "a known warning", _ => "" };
}
