using System.Globalization;

namespace SimOracle.Formats.Documents;

/// <summary>Rows of cells, one for each column.</summary>
internal sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows) : Block
{
    /// <summary>What a reader needs if the table stands alone: its setting, and the meaning of its marks.</summary>
    public string Notes { get; init; } = "";

    /// <summary>Whether it only explains the other tables, and so goes when the prose does.</summary>
    public bool IsProse { get; init; }

    public bool HasGroups => Columns.Any(column => column.Group is not null);

    public bool HasHeaders => Columns.Any(column => column.Header.Length > 0);

    /// <summary>The stretches of neighbouring columns that share a group header; other columns stand alone.</summary>
    public IEnumerable<(string? Name, int First, int Count)> Groups()
    {
        for (int first = 0, count; first < Columns.Count; first += count)
        {
            var name = Columns[first].Group;
            count = name is null ? 1 : Columns.Skip(first).TakeWhile(column => column.Group == name).Count();
            yield return (name, first, count);
        }
    }
}

internal enum Alignment { Left, Right }

internal sealed record Column(string Header, Alignment Alignment = Alignment.Left, string? Group = null)
{
    /// <summary>The header for formats that have only one row of them.</summary>
    public string FullHeader => Group is null ? Header : Header.Length == 0 ? Group : $"{Group}: {Header}";

    public static Column Numeric(string header, string? group = null) => new(header, Alignment.Right, group);
}

/// <summary>Text, or a number and the way it is shown. A string converts to a cell of text.</summary>
internal sealed record Cell(string Text, Tone Tone = Tone.Neutral)
{
    public static Cell Empty { get; } = new("");

    /// <summary>The number at full precision, which is what CSV holds; null for text.</summary>
    public double? Value { get; private init; }

    /// <summary>A sign after the text, explained below the table, so that colour never carries meaning alone.</summary>
    public string Mark { get; init; } = "";

    /// <summary>What CSV holds in place of a word that stands for a number.</summary>
    public string? InRecords { get; init; }

    public static implicit operator Cell(string text) => new(text);

    /// <summary>A number shown as <paramref name="text"/>, or in full; empty if unknown or not finite.</summary>
    public static Cell Number(double? value, string? text = null) =>
        value is { } number && double.IsFinite(number)
            ? new(text ?? number.ToString("R", CultureInfo.InvariantCulture)) { Value = number }
            : Empty;
}
