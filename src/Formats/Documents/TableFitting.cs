namespace SimOracle.Formats.Documents;

/// <summary>A table, or some of its columns, with the width that each may take.</summary>
internal sealed record FittedTable(Table Table, double[] Widths);

/// <summary>Fits a table into a width. Text and headers are wrapped; if that is not enough, the columns are dealt
/// into several tables, each of which repeats those that name the rows.</summary>
/// <param name="Room">The width there is, in digits.</param>
/// <param name="Width">The width of a text.</param>
/// <param name="WidthOfCells">The width of a column's cells, each on one line.</param>
internal sealed record TableFitting(
    double Room, Func<string, double> Width, Func<IReadOnlyList<Cell>, double> WidthOfCells)
{
    public const int Gap = 2;

    /// <summary>Text is wrapped down to this width before a table is split, and further only if it must be.</summary>
    private const int NarrowText = 18, NarrowestText = 5;

    public static double Span(IEnumerable<double> widths) => widths.Sum(width => width + Gap) - Gap;

    /// <summary>How many of the first columns name the rows: up to the first number after a text.</summary>
    public static int NamingColumns(Table table)
    {
        var isText = table.Columns.Select((_, c) => table.Rows.All(row => row[c].Value is null)).ToList();
        return isText.IndexOf(true) is >= 0 and var text && isText.IndexOf(false, text) is > 0 and var number
            ? number
            : 1;
    }

    public IEnumerable<FittedTable> Fit(Table table)
    {
        var ranges = table.Columns.Select((column, c) => RangeOf(column, [.. table.Rows.Select(row => row[c])]))
            .ToArray();
        foreach (var (name, first, count) in table.Groups())
            ranges[first] =
                ranges[first].Holding(Width(name ?? "") - Span(ranges[first..(first + count)].Select(one => one.Most)));
        var names = NamingColumns(table);
        // A row is left out of a part in which it has only its own name, and no outer one that later rows need.
        bool IsIn(IReadOnlyList<Cell> row, List<int> columns) =>
            columns.Count == row.Count || columns.Exists(c => c != names - 1 && row[c].Text.Length > 0);

        return Deal(table, ranges).Select(columns => new FittedTable(
            table with
            {
                Columns = columns.ConvertAll(c => table.Columns[c]),
                Rows = [.. table.Rows.Where(row => IsIn(row, columns)).Select(row => columns.ConvertAll(c => row[c]))],
            },
            Share(columns.ConvertAll(c => ranges[c]))));
    }

    private WidthRange RangeOf(Column column, IReadOnlyList<Cell> cells)
    {
        var content = WidthOfCells(cells);
        var most = Math.Max(content, Width(column.Header));
        var word = Math.Min(NarrowText, Wrapping.Words(column.Header).Max(Width));
        var least = column.Alignment == Alignment.Left ? Math.Min(content, NarrowestText) : content;
        var narrow = Math.Max(word, column.Alignment == Alignment.Left ? Math.Min(content, NarrowText) : content);
        return new(
            Math.Min(most, Math.Max(least, NarrowestText)), Math.Max(narrow, Math.Min(most, NarrowestText)), most);
    }

    /// <summary>The columns of each table. Those under one header stay together if they can.</summary>
    private IEnumerable<List<int>> Deal(Table table, WidthRange[] ranges)
    {
        bool Fits(IEnumerable<int> columns) => Span(columns.Select(c => ranges[c].Narrow)) <= Room;

        var names = Enumerable.Range(0, NamingColumns(table)).ToList();
        var sets = table.Groups().Select(group => Enumerable.Range(group.First, group.Count).Except(names).ToList())
            .Where(set => set.Count > 0)
            .SelectMany(set => Fits(names.Concat(set)) ? [set] : set.ConvertAll(c => new List<int> { c }));
        var columns = names;
        foreach (var set in sets)
        {
            if (columns.Count > names.Count && !Fits(columns.Concat(set)))
            {
                yield return columns;
                columns = names;
            }
            columns = [.. columns, .. set];
        }
        yield return columns;
    }

    /// <summary>Lowers a ceiling on the columns' widths until they fit, so that the widest give way first.</summary>
    private double[] Share(List<WidthRange> ranges)
    {
        var isTight = Span(ranges.Select(range => range.Narrow)) > Room;
        double[] Under(double ceiling) =>
            [.. ranges.Select(range => isTight
                ? Math.Clamp(ceiling, range.Least, range.Narrow)
                : Math.Clamp(ceiling, range.Narrow, range.Most))];

        var ceiling = Math.Ceiling(Math.Min(Room, ranges.Max(range => range.Most)));
        while (ceiling > 0 && Span(Under(ceiling)) > Room)
            ceiling--;
        return Under(ceiling);
    }

    /// <summary>A column's width when it is squeezed, when it is wrapped but easy to read, and with nothing wrapped.
    /// </summary>
    private readonly record struct WidthRange(double Least, double Narrow, double Most)
    {
        public WidthRange Holding(double more) => this with { Most = Most + Math.Max(0, more) };
    }
}
