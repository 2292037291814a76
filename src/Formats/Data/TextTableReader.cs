using SimOracle.Harness;
using SimOracle.Harness.Samples;

namespace SimOracle.Formats.Data;

/// <summary>Reads a table in text: learns its form from the first lines, then holds every row to that form.</summary>
internal sealed class TextTableReader(LineReader lines, DataOptions options)
{
    private const int HeadLines = 300;
    private const int FewestHeadLines = 8;
    private const int HeadSize = 1 << 18;
    private const int HeadComments = 20;

    private static readonly string[] Summaries = ["total", "totals", "grand total", "sum", "mean", "average"];

    private ColumnReader?[] readers = [];
    private char delimiter;
    private long rows, mostRows, firstGap, summaries, lastSummary, lastRow;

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
        (mostRows, lastRow) = (DataLimits.Values / choice.All.Count, layout.Header?.Last ?? 0);
        readers = new ColumnReader?[layout.Columns.Count];
        try
        {
            var mayEndEarly = options.UnequalLengths && choice.All.Count == choice.Values.Count;
            foreach (var column in choice.All)
                readers[column.Index] = new(column, choice, numbers, mayEndEarly && readers.Length > 1);
            foreach (var line in head.Where(line => line.Number >= layout.FirstLine))
                ReadRow(line.Text, line.Number, line.Last);
            while (lines.MoveNext())
                ReadRow(lines.Current, lines.Number, lines.Last);
            if (summaries == 1 && lastSummary == lastRow)
                throw new InputException($"line {lastRow} is a row of totals or means, not an observation. Remove it.");
            choice.Notes.AddRange(Notes(layout, numbers));
            return choice.Assemble(column => readers[column.Index]!.Finish());
        }
        finally
        {
            foreach (var reader in readers)
                reader?.Dispose();
        }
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
            else if (!Cells.IsEmpty(text))
            {
                head.Add(lines.Keep());
                (count, size) = (count + 1, size + text.Length);
            }
        }
        return count > 0 ? head : throw new InputException("it is empty: no values were found.");
    }

    private void ReadRow(ReadOnlySpan<char> text, long line, long last)
    {
        if (Cells.IsEmpty(text) || Cells.IsComment(text))
            return;
        if (++rows > mostRows)
            throw DataLimits.TooManyValues();
        var column = 0;
        foreach (var cell in new Cells(text, delimiter))
        {
            if (column >= readers.Length && !cell.IsEmpty)
                throw Misshapen(text, line);
            if (column < readers.Length && readers[column] is { } reader)
                reader.Read(cell, line);
            else if (column == 0 && IsSummary(cell))
                (summaries, lastSummary) = (summaries + 1, last);
            column++;
        }
        // Spaces do not show which cell of a short row is the absent one.
        if (column < readers.Length && delimiter == Cells.Spaces)
            throw Misshapen(text, line);
        for (; column < readers.Length; column++)
            readers[column]?.Read([], line);
        if (lastRow > 0 && line > lastRow + 1 && firstGap == 0)
            firstGap = lastRow + 1;
        lastRow = last;
    }

    private static bool IsSummary(ReadOnlySpan<char> cell)
    {
        foreach (var word in Summaries)
        {
            if (cell.TrimEnd(':').Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return false;
    }

    private bool HasNumber(Line line) => Cells.Split(line.Text, delimiter).Any(NumberReader.IsNumber);

    private InputException Misshapen(ReadOnlySpan<char> text, long line) => new(
        $"line {line} has {Cells.Split(text.ToString(), delimiter).Length} cells, where the table has "
        + $"{readers.Length}: {Quoted.Cell(text.ToString())}. Mend the line, or state the form with --delimiter, "
        + "--decimal or --skip.");

    private IEnumerable<string> Notes(TableLayout layout, NumberReader numbers)
    {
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
