namespace SimOracle.Formats.Documents;

/// <summary>Plain text for a terminal or a log.</summary>
/// <remarks>Spectre's tables have no spanning headers, and loading it would slow every start.</remarks>
internal sealed class TerminalText(bool colour)
{
    private const int PageWidth = 110;
    private const int NarrowestProse = 40;
    private const string Gap = "  ";

    public string Render(Document document) =>
        DocumentWriter.Stack(document.Blocks.Select(Render).Prepend(Paint(Printable.Line(document.Title), "1")));

    private string Render(Block block) => string.Join('\n', block switch
    {
        Finding finding => Wrap(finding.Text, PageWidth).Select(line => Paint(line, finding.Tone)),
        Heading heading => [Paint(Printable.Line(heading.Text), "1")],
        Paragraph paragraph => Wrap(paragraph.Text, PageWidth),
        Code code => Printable.Lines(code.Text).Select(line => "    " + line),
        Table table => Lines(table).Select(line => line.TrimEnd()),
        _ => [],
    });

    private IEnumerable<string> Lines(Table table)
    {
        var columns = table.Columns;
        var marks = columns.Select((_, c) => table.Rows.Select(row => Width(row[c].Mark)).DefaultIfEmpty().Max())
            .ToArray();
        var widths = Widths(table, marks);
        if (table.HasGroups)
        {
            yield return string.Join(Gap, table.Groups().Select(group =>
                Centre(Printable.Line(group.Name ?? ""), Span(widths, group.First, group.Count))));
        }
        if (table.HasHeaders)
        {
            yield return string.Join(Gap, columns.Select((column, c) =>
                Pad(Printable.Line(column.Header), widths[c] - marks[c], column.Alignment) + Spaces(marks[c])));
        }
        if (table.HasHeaders || table.HasGroups)
        {
            yield return string.Join(
                Gap, table.Groups().Select(group => new string('-', Span(widths, group.First, group.Count))));
        }
        foreach (var row in table.Rows)
        {
            var cells = row.Select((cell, c) => CellLines(cell, columns[c], widths[c], marks[c])).ToArray();
            for (var line = 0; line < cells.Max(cell => cell.Length); line++)
                yield return string.Join(Gap, cells.Select((c, i) => c.ElementAtOrDefault(line) ?? Spaces(widths[i])));
        }
    }

    private string[] CellLines(Cell cell, Column column, int width, int markWidth)
    {
        var text = Printable.Line(cell.Text);
        var (before, after) = (width - markWidth - Width(text), markWidth - Width(cell.Mark));
        if (column.Alignment == Alignment.Right)
            return [Spaces(before) + Paint(text + cell.Mark, cell.Tone) + Spaces(after)];
        return [.. Wrap(text + cell.Mark, width).Select(line => Paint(line, cell.Tone) + Spaces(width - Width(line)))];
    }

    /// <summary>Each column as wide as its content, but prose in the last one is wrapped to fit the page.</summary>
    private static int[] Widths(Table table, int[] marks)
    {
        var widths = table.Columns
            .Select((column, c) => marks[c] + table.Rows.Select(row => row[c].Text).Append(column.Header).Max(Width))
            .ToArray();
        if (table.Columns is [.., { Alignment: Alignment.Left }])
        {
            var room = PageWidth - Span(widths, 0, widths.Length) + widths[^1];
            widths[^1] = Math.Min(widths[^1], Math.Max(room, NarrowestProse));
        }
        foreach (var (name, first, count) in table.Groups())
            widths[first] += Math.Max(0, Width(name ?? "") - Span(widths, first, count));
        return widths;
    }

    private static IEnumerable<string> Wrap(string text, int width)
    {
        foreach (var paragraph in Printable.Lines(text))
        {
            string? line = null;
            foreach (var word in paragraph.Split(' '))
            {
                if (line is not null && Width(line) + 1 + Width(word) > width)
                {
                    yield return line;
                    line = null;
                }
                line = line is null ? word : $"{line} {word}";
            }
            yield return line ?? "";
        }
    }

    private static int Span(int[] widths, int first, int count) =>
        widths.Skip(first).Take(count).Sum() + Gap.Length * (count - 1);

    private static int Width(string text) => Printable.Width(Printable.Line(text));

    private static string Spaces(int count) => new(' ', Math.Max(0, count));

    private static string Centre(string text, int width) =>
        Pad(Spaces((width - Width(text)) / 2) + text, width, Alignment.Left);

    private static string Pad(string text, int width, Alignment alignment) =>
        alignment == Alignment.Left ? text + Spaces(width - Width(text)) : Spaces(width - Width(text)) + text;

    private string Paint(string text, Tone tone) => tone switch
    {
        Tone.Good => Paint(text, "32"),
        Tone.Warning => Paint(text, "33"),
        Tone.Bad => Paint(text, "1;31"),
        _ => text,
    };

    private string Paint(string text, string style) => colour && text.Length > 0 ? $"\e[{style}m{text}\e[0m" : text;
}
