using SimOracle.Harness.Samples;

namespace SimOracle.Data;

/// <summary>Reads a table in text: learns its form from the first lines, then holds every row to that form.</summary>
internal sealed class TextTableReader(LineReader lines, DataOptions options)
{
    private const int HeadLines = 300;
    private const int FewestHeadLines = 8;
    private const int HeadSize = 1 << 18;
    private const int HeadComments = 20;

    private char delimiter;

    public DataSet Read()
    {
        lines.Skip(options.Skip);
        var head = ReadHead(out var declared);
        delimiter = options.Delimiter ?? declared
            ?? DelimiterDetector.Detect([.. head.Where(line => !Cells.IsComment(line.Text))], options.DecimalMark);
        var layout = new TableLayout(head, delimiter, options.Header);
        var choice = new ColumnChoice(layout.Columns, options);
        var numbers = new NumberReader(
            [.. choice.All.Where(column => column != choice.Run).SelectMany(column => layout.SampleOf(column.Index))],
            delimiter, options.DecimalMark);
        var mayEndEarly = options.UnequalLengths && choice.All.Count == choice.Values.Count && layout.Columns.Count > 1;
        using var rows = new RowCollector(layout.Columns, choice, numbers, delimiter, mayEndEarly);
        rows.StartBelow(layout.FirstLine - 1);
        foreach (var line in head.Where(line => line.Number >= layout.FirstLine))
            rows.Add(line.Text, line.Number, line.Last);
        var unended = lines.IsUnended && head[^1].Last == lines.Last ? head[^1] : null;
        for (rows.AddPlainRows(lines); lines.MoveNext(); rows.AddPlainRows(lines))
        {
            rows.Add(lines.Current, lines.Number, lines.Last);
            unended = lines.IsUnended ? lines.Keep() : null;
        }

        choice.Notes.AddRange(Notes(layout, numbers, rows.FirstGap));
        choice.Doubts.AddRange(new[] { layout.Doubt, CutShort(unended, layout, choice) }.OfType<string>());
        var data = rows.Finish();
        return layout.HasNames ? data : LayoutDoubts.AddTo(data, options);
    }

    /// <summary>A writer that was stopped leaves no line end, and a last number with fewer digits than any other.
    /// </summary>
    private string? CutShort(Line? unended, TableLayout layout, ColumnChoice choice)
    {
        if (unended is null || Cells.IsComment(unended.Text)
            || Cells.Split(unended.Text, delimiter) is not [.., var last] cells
            || choice.All.All(column => column.Index != cells.Length - 1))
            return null;
        var others = layout.SampleOf(cells.Length - 1).SkipLast(1).Where(NumberReader.IsNumber)
            .Select(cell => cell.TrimStart('-').Length).Order().ToList();
        return others.Count >= 4 && last.Length > 0 && last.TrimStart('-').Length < others[others.Count / 20]
            ? $"The last line, {unended.Number}, may be cut short: it has no line end, and {Quoted.Cell(last)} is "
                + "shorter "
                + "than the other numbers. If its writer was stopped, remove that line."
            : null;
    }

    /// <summary>The first lines that hold something, and the delimiter that Excel's "sep=" line declares.</summary>
    private List<Line> ReadHead(out char? declared)
    {
        declared = null;
        var head = new List<Line>();
        int count = 0, size = 0, comments = 0;
        while (count < HeadLines && (size < HeadSize || count < FewestHeadLines) && lines.MoveNext())
        {
            var text = lines.Current;
            if (head.Count == 0 && text is ['s', 'e', 'p', '=', var mark])
            {
                declared = mark;
            }
            else if (Cells.IsComment(text))
            {
                // Of a long stretch of comments only the last can be a header.
                if (++comments > HeadComments && Cells.IsComment(head[^1].Text))
                    head.RemoveAt(head.Count - 1);
                head.Add(lines.Keep());
            }
            else if (!Cells.IsEmpty(text) && !Cells.IsRule(text))
            {
                head.Add(lines.Keep());
                (count, size) = (count + 1, size + text.Length);
            }
        }
        return count > 0 ? head : throw new InputException("it is empty: no values were found.");
    }

    private bool HasNumber(Line line) => Cells.Split(line.Text, delimiter).Any(NumberReader.IsNumber);

    private IEnumerable<string> Notes(TableLayout layout, NumberReader numbers, long firstGap)
    {
        if (layout.Units is { } units)
            yield return $"Line {units.Number}, {Quoted.Cell(units.Text)}, is taken as the units.";
        if (layout.Titles.Count > 0)
            yield return $"Passed over as a title: {Quoted.List([.. layout.Titles.Select(line => line.Text)])}.";
        if (layout.Header is { } header && (layout.Titles.Count > 0 || HasNumber(header)))
            yield return $"Line {header.Number}, {Quoted.Cell(header.Text)}, is taken as the header.";
        if (numbers.Mark == ',' && options.DecimalMark is null)
            yield return "Commas are read as decimal marks.";
        if (firstGap > 0)
            yield return $"Passed over empty or # lines among the values, first at line {firstGap}.";
    }
}
