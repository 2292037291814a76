namespace SimOracle.Formats.Documents;

/// <summary>What a command has to say, apart from how it is printed. All text in it is plain text.</summary>
internal sealed record Document(string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>The same content as one tidy table, which CSV prints in place of the tables laid out for people.
    /// </summary>
    public Table? Records { get; init; }
}

internal enum DocumentFormat { Text, Markdown, Csv, Latex, Html }

internal enum Tone { Neutral, Good, Warning, Bad }

internal abstract record Block;

/// <summary>A conclusion in a sentence or two. A document leads with one.</summary>
internal sealed record Finding(string Text, Tone Tone = Tone.Neutral) : Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>Lines that are never wrapped, such as a command to paste.</summary>
internal sealed record Code(string Text) : Block;

/// <summary>A plot, drawn only if a page or an SVG file asks for it by calling <paramref name="Svg"/>.</summary>
internal sealed record Figure(string Name, string Caption, Func<string> Svg) : Block
{
    /// <summary>False for one of many alike, which is drawn only when asked for by name.</summary>
    public bool OnPage { get; init; } = true;
}
