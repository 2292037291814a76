namespace SimOracle.Harness.Checks;

/// <summary>How a check came out, from least to most serious.</summary>
public enum Status
{
    /// <summary>It does not apply, or could not be made.</summary>
    Skip,

    /// <summary>Nothing is wrong.</summary>
    Pass,

    /// <summary>Worth knowing, but no confident wrong number.</summary>
    Warn,

    /// <summary>A fault.</summary>
    Fail,
}

/// <summary>The outcome of one check.</summary>
public sealed record Finding
{
    internal Finding(string name, Status status, string detail) =>
        (Name, Status, Found, Detail) = (name, status, status, detail);

    /// <summary>The check's name.</summary>
    public string Name { get; }

    /// <summary>How it came out. A failure that was allowed counts as a warning.</summary>
    public Status Status { get; internal init; }

    /// <summary>What was expected, and what came back.</summary>
    public string Detail { get; internal init; }

    /// <summary>A small input that shows the finding, if one does; several outputs come one after another.</summary>
    public IReadOnlyList<double> Input { get; internal init; } = [];

    /// <summary>The status before any allowance.</summary>
    internal Status Found { get; init; }

    internal bool Allowed { get; init; }

    /// <summary>What it means, in a few words, that it did not pass. Older results do not record it.</summary>
    internal string? Headline { get; init; }

    /// <summary>Whether it was planned, and could not be made.</summary>
    internal bool IsUnchecked { get; init; }

    /// <summary>Whether an older release skipped it to save time.</summary>
    internal bool IsLeftOut { get; init; }

    /// <summary>The status of each case or scenario, so that a new fault cannot hide behind a known one.</summary>
    internal IReadOnlyList<(string Name, Status Status)> Parts { get; init; } = [];

    /// <summary>Figures by which two sound versions can be compared. Less is better.</summary>
    internal IReadOnlyList<(string Name, Measure Measure)> Grades { get; init; } = [];

    /// <summary>The file that the input was saved to.</summary>
    internal string? File { get; init; }

    /// <summary>The command that shows it again.</summary>
    internal string? Command { get; init; }
}
