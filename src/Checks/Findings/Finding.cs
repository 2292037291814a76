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
    private const int MostWorded = 4;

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

    /// <summary>Whether it was skipped only to save time.</summary>
    internal bool IsLeftOut { get; init; }

    /// <summary>The status of each case or scenario, so that a new fault cannot hide behind a known one.</summary>
    internal IReadOnlyList<(string Name, Status Status)> Parts { get; init; } = [];

    /// <summary>The file that the input was saved to.</summary>
    internal string? File { get; init; }

    /// <summary>The command that shows it again.</summary>
    internal string? Command { get; init; }

    internal static Finding Skipped(string name, string reason) => new(name, Status.Skip, reason);

    /// <summary>The worst of several parts, with the words of the first few that did not pass. A pass needs evidence
    /// from most of the parts, and names those that gave none.</summary>
    internal static Finding Of(string name, string passed, IReadOnlyList<CaseOutcome> parts)
    {
        var status = parts.Select(part => part.Status).DefaultIfEmpty().Max();
        var unjudged = parts.Where(part => part.Status == Status.Skip).ToList();
        status = status == Status.Pass && 2 * unjudged.Count > parts.Count ? Status.Skip : status;
        passed += string.Concat(unjudged.Select(part => $"\nNot judged on {part.Name}: {part.Text}"));
        var notable =
            parts.Where(part => part.Status > Status.Pass || (status, part.Status) is (Status.Skip, Status.Skip))
            .OrderByDescending(part => part.Status)
            .ToList();
        var lines = notable.Take(MostWorded).Select(part => $"{part.Name}: {part.Text}")
            .Concat(Also(notable.Skip(MostWorded), status));
        return new(name, status, status == Status.Pass ? passed : string.Join('\n', lines))
        {
            Parts = [.. parts.Select(part => (part.Name, part.Status))],
        };
    }

    /// <summary>A line that names further parts, if there are any, marking those milder than the whole.</summary>
    internal static IEnumerable<string> Also(IEnumerable<CaseOutcome> others, Status whole)
    {
        var names = others.Select(part => part.Status < whole ? $"{part.Name} (a warning)" : part.Name).ToList();
        return names.Count == 0 ? [] : [$"Also: {string.Join("; ", names)}."];
    }
}

/// <summary>The outcome of one case or scenario of a check.</summary>
internal sealed record CaseOutcome(string Name, Status Status, string Text = "");
