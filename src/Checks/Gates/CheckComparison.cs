namespace SimOracle.Harness.Checks.Gates;

/// <summary>Judges one check of a result against the same check of its baseline.</summary>
/// <param name="baselineRules">The edition of the rules that judged the baseline.</param>
/// <param name="currentRules">The edition that judged the current result.</param>
internal sealed class CheckComparison(int baselineRules, int currentRules)
{
    private bool HasSameRules => baselineRules == currentRules;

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
            return BetweenEditions(before, after, transition, onlyExplains);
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
        var lost = cases.Where(one => one is { Now: Status.Skip, Then: not Status.Skip }).Select(one => one.Name).ToList();
        var rise = Rise(before.Found, after.Found);
        if (rise > 0)
            return (Change.Worse, $"{transition}. {after.Detail}");
        if (worse.Count > 0)
            return (Change.Worse, $"{transition}, and now also on {string.Join("; ", worse)}. {after.Detail}");
        if (lost.Count > 0)
            return (Change.Unknown, $"{transition}, but it is no longer judged on {string.Join("; ", lost)}.");
        if (rise < 0 || cases.Exists(one => Rise(one.Then, one.Now) < 0))
            return (Change.Better, transition);
        return (before.Found, before.Detail) == (after.Found, after.Detail)
            ? (Change.Unchanged, KnownWords(after))
            : (Change.Changed, $"{transition}. {after.Detail}");
    }

    /// <summary>Between editions of the rules, a warning may have become a failure, and there may be new cases and
    /// new methods to recognise. So only a case that both have, and that passed, can be worse.</summary>
    private static (Change, string) BetweenEditions(Finding before, Finding after, string transition, bool onlyExplains)
    {
        static IEnumerable<(string Name, Status Status)> PartsOf(Finding check) =>
            check.Parts.Count > 0 ? check.Parts : [("the whole", check.Found)];
        var worse = PartsOf(after)
            .Where(part => part.Status > Status.Pass && PartsOf(before).Contains((part.Name, Status.Pass)))
            .Select(part => part.Name).ToList();
        if (worse.Count > 0 && !onlyExplains)
            return (Change.Worse, $"{transition}, on {string.Join("; ", worse)}. {after.Detail}");
        return before.Found == after.Found
            ? (Change.Unchanged, KnownWords(after))
            : (Change.Changed, $"{transition}, under other rules than the baseline's. {after.Detail}");
    }

    private static string KnownWords(Finding check) =>
        check.Found switch { Status.Fail => "a known failure", Status.Warn => "a known warning", _ => "" };
}
