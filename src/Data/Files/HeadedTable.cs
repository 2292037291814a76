using SimOracle.Harness.Samples;
using SimOracle.Workers;

namespace SimOracle.Data.Files;

/// <summary>What the tables of programs share: one header of known names, decimal points, and every line ended.
/// </summary>
internal static class HeadedTable
{
    public static RowCollector Collector(IEnumerable<string> names, char delimiter, DataOptions options)
    {
        List<FileColumn> columns = [.. names.Select((name, i) => new FileColumn(i, name, Content.Numbers))];
        return new(columns, new(columns, options), new([], delimiter, '.'), delimiter, toleratesMissing: true);
    }

    /// <summary>Moves to the next line. One with no line end may still be being written. It is left out if it has
    /// fewer cells than an earlier row, or a last cell that is plainly short, and is doubted otherwise.</summary>
    public static bool MoveToWholeLine(this LineReader lines, DataSource source, ICollection<string> doubts)
    {
        if (!lines.MoveNext())
            return false;
        if (!lines.IsUnended || Cells.IsComment(lines.Current) || lines.Current.Trim() is [] or [>= 'A', ..] or ['&'])
            return true;
        static string[] CellsOf(string row) => row.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var cells = CellsOf(lines.Current.ToString());
        var earlier = source.HeadLines.SkipLast(1).Where(row => row[0] is '-' or (>= '0' and <= '9')).TakeLast(20)
            .Select(CellsOf).ToList();
        var isWhole = cells is [.., var last] && NumberReader.IsNumber(last)
            && earlier.Exists(
                row => row is [.., var end] && row.Length <= cells.Length && end.Length <= last.Length + 1);
        doubts.Add($"The last line, {lines.Number}, has no line end and may be cut short"
            + (isWhole ? ". If its writer was stopped, remove that line." : ", so it is left out."));
        return isWhole;
    }

    /// <summary>The numbers of a line, set apart by spaces; null if it holds anything else.</summary>
    public static double[]? Numbers(ReadOnlySpan<char> line) => WireProtocol.Numbers(line.ToString());

    public static DataSet With(this DataSet data, IEnumerable<string> doubts) =>
        data with { Doubts = [.. doubts, .. data.Doubts] };
}

/// <summary>Series that grow as a file is read, within the limit on values.</summary>
internal sealed class SeriesCollector
{
    private readonly OrderedDictionary<(string Name, int Part), List<double>> all = [];
    private long count;

    /// <summary>The series of a name in a part of the file, such as one of its runs.</summary>
    public List<double> this[string name, int part = 0] =>
        all.TryGetValue((name, part), out var series) ? series : all[(name, part)] = [];

    public void Add(List<double> series, double value) =>
        series.Add(++count <= DataLimits.Values ? value : throw DataLimits.TooManyValues());

    /// <summary>Adds a row of numbers, one to each series.</summary>
    public void Add(IReadOnlyList<List<double>> series, double[]? row, LineReader lines)
    {
        if (row?.Length != series.Count)
        {
            throw new InputException(
                $"line {lines.Number} should have {series.Count} numbers, but is "
                    + $"{Quoted.Cell(lines.Current.ToString())}.");
        }

        for (var i = 0; i < row.Length; i++)
            Add(series[i], row[i]);
    }

    /// <summary>Those that hold something. Where there are several parts, each name says which it is of.</summary>
    public List<LoadableColumn> Columns(Func<string, bool> isCounter, string partNoun = "")
    {
        var filled = all.Where(series => series.Value.Count > 0).ToList();
        var hasParts = filled.DistinctBy(series => series.Key.Part).Count() > 1;
        return filled.ConvertAll(series => LoadableColumn.Of(
            hasParts ? $"{series.Key.Name}, {partNoun} {series.Key.Part}" : series.Key.Name, series.Value,
            isCounter(series.Key.Name)) with
        { Family = series.Key.Name });
    }
}
