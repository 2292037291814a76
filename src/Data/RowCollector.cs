using System.Text;
using SimOracle.Harness.Samples;

namespace SimOracle.Data;

/// <summary>Takes the rows of a text table whose form is known, and holds each to that form.</summary>
internal sealed class RowCollector : IDisposable
{
    private const int SmallestBlock = 1 << 12, SharedBlock = 1 << 17, MostWatched = 8, LongestPause = 4096;

    private static readonly string[] Summaries = ["total", "totals", "grand total", "sum", "mean", "average"];

    private readonly ColumnReader?[] readers;
    private readonly SeriesBreaks?[] watchers;
    private readonly byte[]?[] lastLabels;
    private readonly NumberReader numbers;
    private readonly char delimiter;
    private readonly double[]?[] parsed = new double[Math.Min(8, Environment.ProcessorCount)][];
    private long firstGap, summaries, lastSummary, lastRow;
    private int pause, paused;

    /// <param name="columns">All those of the table.</param>
    /// <param name="choice">Those that are wanted.</param>
    /// <param name="numbers">How they are written.</param>
    /// <param name="delimiter">What stands between cells.</param>
    /// <param name="mayEndEarly">Whether a column may be shorter than the others.</param>
    /// <param name="toleratesMissing">Whether a value that is not finite only costs its column.</param>
    public RowCollector(
        IReadOnlyList<FileColumn> columns, ColumnChoice choice, NumberReader numbers, char delimiter,
        bool mayEndEarly = false, bool toleratesMissing = false)
    {
        (Choice, this.numbers, this.delimiter) = (choice, numbers, delimiter);
        (readers, watchers, lastLabels) =
            (new ColumnReader?[columns.Count], new SeriesBreaks?[columns.Count], new byte[columns.Count][]);
        foreach (var column in choice.All)
            readers[column.Index] = new(column, choice, numbers, mayEndEarly) { ToleratesMissing = toleratesMissing };
        var isDivided = (choice.Run ?? choice.Restart ?? choice.Cycle) is not null || columns.Count == 1;
        foreach (var column in columns.Where(column => !isDivided && (column.Counts || column.Content == Content.Text))
            .Take(MostWatched))
            watchers[column.Index] = new(column);
    }

    public ColumnChoice Choice { get; }

    public long Rows { get; private set; }

    /// <summary>The first line among the values that held none; 0 if there was no such line.</summary>
    public long FirstGap => firstGap;

    /// <summary>Makes a gap below this line count.</summary>
    public void StartBelow(long line) => lastRow = line;

    public void Add(ReadOnlySpan<char> text, long line, long last)
    {
        if (Cells.IsEmpty(text) || Cells.IsComment(text) || Cells.IsRule(text))
            return;
        Count(1, line, last);
        var column = 0;
        foreach (var cell in new Cells(text, delimiter))
        {
            if (column >= readers.Length && !cell.IsEmpty)
                throw Misshapen(text, line);
            if (column < readers.Length)
                Add(cell, column, line);
            if (column++ == 0 && readers[0] is null && IsSummary(cell))
                (summaries, lastSummary) = (summaries + 1, last);
        }

        // Spaces do not show which cell of a short row is the absent one.
        if (column < readers.Length && delimiter == Cells.Spaces)
            throw Misshapen(text, line);
        for (; column < readers.Length; column++)
            Add([], column, line);
    }

    /// <summary>Takes as many of the next lines as are plain, in blocks that grow and are then shared among the cores.
    /// Where none is, it waits ever longer before it looks again.</summary>
    public void AddPlainRows(LineReader lines)
    {
        if (paused++ < pause)
            return;
        var before = Rows;
        if (Plan() is var (uses, plain))
        {
            for (var size = SmallestBlock; size <= DataLimits.LineBytes; size = Math.Min(
                2 * size, DataLimits.LineBytes))
            {
                var block = lines.Ahead(size);
                if (block.IsEmpty ? size == DataLimits.LineBytes : !AddBlock(block, uses, plain, lines))
                    break;
            }
        }

        (pause, paused) = (Rows - before < 8 ? Math.Min(2 * pause + 1, LongestPause) : 0, 0);
    }

    public DataSet Finish()
    {
        if (summaries == 1 && lastSummary == lastRow)
            throw new InputException($"line {lastRow} is a row of totals or means, not an observation. Remove it.");
        Choice.Doubts.AddRange(watchers.OrderBy(watcher => watcher?.IsOfLabels != true)
            .Select(watcher => watcher?.Doubt()).OfType<string>().Take(1));
        return Choice.Assemble(column => readers[column.Index]!.Finish());
    }

    public void Dispose()
    {
        foreach (var reader in readers)
            reader?.Dispose();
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

    private void Add(ReadOnlySpan<char> cell, int column, long line)
    {
        readers[column]?.Read(cell, line);
        if (watchers[column] is { IsWatching: true } watcher)
            watcher.Read(cell);
        if (UseOf(column) == CellUse.Repeat && !Ascii.Equals(lastLabels[column], cell))
            lastLabels[column] = Encoding.UTF8.GetBytes(cell.ToString());
    }

    private void Count(int rows, long firstLine, long lastLine)
    {
        if ((Rows += rows) > DataLimits.Values / Choice.All.Count)
            throw DataLimits.TooManyValues();
        if (lastRow > 0 && firstLine > lastRow + 1 && firstGap == 0)
            firstGap = lastRow + 1;
        lastRow = lastLine;
    }

    private CellUse UseOf(int column) =>
        column == Choice.Run?.Index || watchers[column] is { IsWatching: true, IsOfLabels: true } ? CellUse.Repeat
        : readers[column] is { IsLeftOut: false } || watchers[column] is { IsWatching: true } ? CellUse.Number
        : CellUse.Skip;

    /// <summary>Null if every row needs care. So does the first, which sets the labels.</summary>
    private (CellUse[], PlainRows)? Plan()
    {
        if (Rows == 0 || lastSummary == lastRow || numbers.Mark == ','
            || readers.Any(reader => reader is { TakesPlainCells: false }))
            return null;
        CellUse[] uses = [.. Enumerable.Range(0, readers.Length).Select(UseOf)];
        var plain = new PlainRows(uses, lastLabels, delimiter, allowsFractions: numbers.Mark == '.');
        return plain.Width > 0 && delimiter != '.' ? (uses, plain) : null;
    }

    /// <summary>Whether the whole block was plain.</summary>
    private bool AddBlock(ReadOnlyMemory<byte> block, CellUse[] uses, PlainRows plain, LineReader lines)
    {
        var count = block.Length < SharedBlock ? 1 : parsed.Length;
        int StartOf(int part) => block.Span[..(int)((long)block.Length * part / count)].LastIndexOf((byte)'\n') + 1;
        var read = new (int Bytes, int Rows)[count];
        void Read(int part)
        {
            var text = block.Span[StartOf(part)..StartOf(part + 1)];
            if (!(parsed[part]?.Length > text.Length / 2 + plain.Width))
                parsed[part] = GC.AllocateUninitializedArray<double>(text.Length * 9 / 16 + plain.Width + 1);
            read[part] = plain.Read(text, parsed[part]);
        }

        if (count == 1)
            Read(0);
        else
            Parallel.For(0, count, Read);
        foreach (var (part, (bytes, rows)) in read.Index())
        {
            if (rows > 0)
                Keep(parsed[part]!, rows, uses, plain.Width, lines.Last);
            lines.Pass(bytes, rows);
            if (bytes < StartOf(part + 1) - StartOf(part))
                return false;
        }

        return true;
    }

    private void Keep(double[] values, int rows, CellUse[] uses, int width, long lineBefore)
    {
        Count(rows, lineBefore + 1, lineBefore + rows);
        for (int column = 0, place = 0; column < uses.Length; column++)
        {
            if (uses[column] == CellUse.Repeat)
            {
                readers[column]?.RepeatLabel(rows);
                watchers[column]?.Repeat(rows);
            }
            else if (uses[column] == CellUse.Number)
            {
                readers[column]?.Add(values.AsSpan(place), rows, width);
                watchers[column]?.Add(values.AsSpan(place), rows, width);
                place++;
            }
        }
    }

    private InputException Misshapen(ReadOnlySpan<char> text, long line) => new(
        $"line {line} has {Cells.Split(text.ToString(), delimiter).Length} cells, where the table has "
        + $"{readers.Length}: {Quoted.Cell(text.ToString())}. Mend the line, or state the form with --delimiter, "
        + "--decimal, --layout or --skip.");
}
