namespace SimOracle.Harness.Checks.Gates;

/// <summary>How something differs from its baseline. The whole is the last of these that any part is.</summary>
internal enum Change
{
    Unchanged,

    /// <summary>Different, but no worse.</summary>
    Changed,
    Better,

    /// <summary>It could not be compared, so it may be worse.</summary>
    Unknown,
    Worse,
}

/// <summary>One row or check, compared.</summary>
internal sealed record GateItem(string Name, Change Change, string Detail);

internal sealed record GateResult(IReadOnlyList<GateItem> Items)
{
    public Change Verdict => Items.Select(item => item.Change).DefaultIfEmpty().Max();
}
