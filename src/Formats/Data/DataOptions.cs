namespace SimOracle.Formats.Data;

/// <summary>Which columns of a file to read, each by name or number, and what not to detect.</summary>
internal sealed record DataOptions
{
    /// <summary>The columns to analyse; if none, every numeric one.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public string? Time { get; init; }

    public string? Run { get; init; }

    public string? Cycle { get; init; }

    /// <summary>Whether a column may end before the others, as runs and systems may.</summary>
    public bool UnequalLengths { get; init; }

    /// <summary>A character, <see cref="Cells.Spaces"/> or <see cref="Cells.NoDelimiter"/>.</summary>
    public char? Delimiter { get; init; }

    public char? DecimalMark { get; init; }

    public bool? Header { get; init; }

    /// <summary>Lines to pass over unread at the top.</summary>
    public int Skip { get; init; }
}
