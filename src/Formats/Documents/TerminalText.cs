namespace SimOracle.Formats.Documents;

/// <summary>Plain text for a terminal or a log.</summary>
/// <remarks>Spectre's tables have no spanning headers, and loading it would slow every start.</remarks>
/// <param name="Colour">Whether to add ANSI colours.</param>
/// <param name="Columns">The terminal's width. Null for a file or a pipe, where a table is never split, so that each
/// row can be searched for.</param>
internal sealed record TerminalText(bool Colour = false, int? Columns = null)
{
    private const int WidestProse = 110;

    /// <summary>In a file, the least that a last column of text is wrapped to.</summary>
    private const int NarrowestProse = 40;

    private static readonly string Gap = new(' ', TableFitting.Gap);

    private int PageWidth => Math.Min(Columns ?? WidestProse, WidestProse);

    public string Render(Document document) =>
        DocumentWriter.Stack(document.Blocks.Prepend(new Heading(document.Title)).Select(Render));

    private string Render(Block block) => string.Join('\n', block switch
    {
        Conclusion finding => Wrap(finding.Text, PageWidth).Select(line => Paint(line, finding.Tone)),
        Heading heading => Wrap(Printable.Line(heading.Text), PageWidth).Select(line => Paint(line, "1")),
        Paragraph paragraph => Wrap(paragraph.Text, PageWidth),
        Code code => Printable.Lines(code.Text).Select(line => "    " + line),
        Table table => Fit(table).SelectMany(part => Lines(part).Select(line => line.TrimEnd()).Prepend("")).Skip(1),
        _ => [],
    });

    private IEnumerable<FittedTable> Fit(Table table)
    {
        static double OfCells(IReadOnlyList<Cell> cells) =>
            cells.Select(cell => Width(cell.Text)).DefaultIfEmpty().Max() + MarkWidth(cells);

        // A header stands over the numbers, and not over their marks.
        table = table with
        {
            Columns = [.. table.Columns.Select((column, c) => column with
            {
                Header = Printable.Line(column.Header) + Spaces(MarkWidth(table.Rows.Select(row => row[c]))),
            })],
        };
        if (Columns is { } room)
            return new TableFitting(room, Width, OfCells).Fit(table);
        var whole = new TableFitting(int.MaxValue, Width, OfCells).Fit(table).Single();
        if (table.Columns is [.., { Alignment: Alignment.Left }])
        {
            var left = PageWidth - TableFitting.Span(whole.Widths) + whole.Widths[^1];
            whole.Widths[^1] = Math.Min(whole.Widths[^1], Math.Max(left, NarrowestProse));
        }
        return [whole];
    }

    private IEnumerable<string> Lines(FittedTable fitted)
    {
        var (table, widths) = fitted;
        var marks = widths.Select((_, c) => MarkWidth(table.Rows.Select(row => row[c]))).ToArray();
        var groups = table.Groups().Select(group =>
            (group.Name, Width: TableFitting.Span(widths.Skip(group.First).Take(group.Count)))).ToList();
        List<string> lines = [];
        if (table.HasGroups)
            lines.AddRange(Abreast(
                [.. groups.Select(group => (Centred(group.Name ?? "", group.Width), group.Width))], fromBottom: true));
        if (table.HasHeaders)
            lines.AddRange(Abreast([.. table.Columns.Select(
                (column, c) => (Header(column, widths[c], marks[c]), widths[c]))], fromBottom: true));
        if (lines.Count > 0)
            lines.Add(string.Join(Gap, groups.Select(group => new string('-', (int)group.Width))));
        return lines.Concat(table.Rows.SelectMany(row => Abreast(
            [.. row.Select((cell, c) => (CellLines(cell, table.Columns[c], widths[c], marks[c]), widths[c]))],
            fromBottom: false)));
    }

    /// <summary>Sets cells side by side. Each has lines that are already as wide as its column.</summary>
    private static IEnumerable<string> Abreast(List<(string[] Lines, double Width)> cells, bool fromBottom)
    {
        var height = cells.Max(cell => cell.Lines.Length);
        return Enumerable.Range(0, height).Select(line => string.Join(Gap, cells.Select(cell =>
            cell.Lines.ElementAtOrDefault(fromBottom ? line - height + cell.Lines.Length : line)
                ?? Spaces(cell.Width))));
    }

    private string[] Centred(string text, double width) =>
        [.. Wrap(Printable.Line(text), width).Select(line => Pad(Spaces((width - Width(line)) / 2) + line, width))];

    private string[] Header(Column column, double width, double markWidth) =>
    [
        .. Wrap(column.Header.TrimEnd(), width).Select(line =>
            Pad(column.Alignment == Alignment.Right ? Spaces(width - markWidth - Width(line)) + line : line, width)),
    ];

    private string[] CellLines(Cell cell, Column column, double width, double markWidth)
    {
        var text = Printable.Line(cell.Text);
        var (before, after) = (width - markWidth - Width(text), markWidth - Width(cell.Mark));
        if (column.Alignment == Alignment.Right)
            return [Spaces(before) + Paint(text + cell.Mark, cell.Tone) + Spaces(after)];
        return [.. Wrap(text + cell.Mark, width).Select(line => Paint(line, cell.Tone) + Spaces(width - Width(line)))];
    }

    /// <summary>In a file a long word stays whole, since it may be a name to search for.</summary>
    private IEnumerable<string> Wrap(string text, double width) =>
        Wrapping.Lines(text, width, Width, cutsWords: Columns is not null);

    private static double MarkWidth(IEnumerable<Cell> cells) =>
        cells.Select(cell => Width(cell.Mark)).DefaultIfEmpty().Max();

    private static double Width(string text) => Printable.Width(Printable.Line(text));

    private static string Spaces(double count) => new(' ', Math.Max(0, (int)count));

    private static string Pad(string text, double width) => text + Spaces(width - Width(text));

    private string Paint(string text, Tone tone) => tone switch
    {
        Tone.Good => Paint(text, "32"),
        Tone.Warning => Paint(text, "33"),
        Tone.Bad => Paint(text, "1;31"),
        _ => text,
    };

    private string Paint(string text, string style) => Colour && text.Length > 0 ? $"\e[{style}m{text}\e[0m" : text;
}
