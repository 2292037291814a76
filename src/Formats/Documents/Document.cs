namespace SimOracle.Formats.Documents;

/// <summary>What a command has to say, apart from how it is printed. All text in it is plain text.</summary>
internal sealed record Document(string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>The same content as one tidy table, which CSV prints in place of the tables laid out for people.
    /// </summary>
    public Table? Records { get; init; }

    /// <summary>Whether the prose has been left out, so that a table's caption must explain it.</summary>
    public bool HasOnlyTables { get; private init; }

    /// <summary>The figures, and the tables with their headings and what must be read with them.</summary>
    public Document OnlyTables()
    {
        bool LeadsToTable(int place) =>
            Blocks.Skip(place + 1)
                .FirstOrDefault(next => next is not Paragraph { IsPartOfTable: true }) is Table { IsProse: false };

        var kept = Blocks.Where((block, place) => block is Table { IsProse: false } or Figure
            || (block is Heading or Paragraph { IsPartOfTable: true } && LeadsToTable(place)));
        return this with { Blocks = [.. kept], HasOnlyTables = true };
    }
}

internal enum DocumentFormat { Text, Markdown, Csv, Latex, Html }

internal enum Tone { Neutral, Good, Warning, Bad }

internal abstract record Block;

/// <summary>A conclusion in a sentence or two. A document leads with one.</summary>
internal sealed record Conclusion(string Text, Tone Tone = Tone.Neutral) : Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block
{
    /// <summary>Whether the next table would mislead without it, so that it stays when the prose is left out.</summary>
    public bool IsPartOfTable { get; init; }
}

/// <summary>Lines that are never wrapped, such as a command to paste.</summary>
internal sealed record Code(string Text) : Block;

/// <summary>A plot, drawn only if a page or an SVG file asks for it by calling <paramref name="Svg"/>.</summary>
internal sealed record Figure(string Name, string Caption, Func<string> Svg) : Block
{
    /// <summary>False for one of many alike, which is drawn only when asked for by name.</summary>
    public bool OnPage { get; init; } = true;

    /// <summary>Whether an SVG file that names no plot may be this one.</summary>
    public bool MayBeDefault { get; init; } = true;

    /// <summary>Whether it needs the whole width of a page.</summary>
    public bool IsWide { get; init; }
}
