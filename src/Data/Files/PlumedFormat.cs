using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>PLUMED's COLVAR and the like: a line "#! FIELDS" names the columns, and comes again at each restart.
/// </summary>
/// <remarks>A restart goes on from a checkpoint, so what was written after that checkpoint is written again. The later
/// rows are the ones that the run went on from.</remarks>
internal sealed class PlumedFormat : IDataFormat
{
    private const string Fields = "#! FIELDS", Time = "time";

    public bool Recognises(DataSource source, DataOptions options) => source.StartsWith(Fields);

    public DataSet Read(DataSource source, DataOptions options)
    {
        var (lines, series, doubts) = (new LineReader(source.Bytes), new SeriesCollector(), new List<string>());
        var (names, columns, part, repeated) = (Array.Empty<string>(), new List<List<double>>(), 0, 0);
        var isRestart = false;
        while (lines.MoveToWholeLine(source, doubts))
        {
            if (lines.Current.StartsWith(Fields))
            {
                var next = Cells.Split(lines.Current[Fields.Length..].ToString(), Cells.Spaces);
                if (next.Distinct().Count() < next.Length)
                    throw new InputException($"line {lines.Number} names a field twice.");
                (isRestart, part, names) =
                    (next.SequenceEqual(names), part + (next.SequenceEqual(names) ? 0 : 1), next);
                columns = [.. names.Select(name => series[name, part])];
            }

            if (Cells.IsComment(lines.Current) || lines.Current.IsWhiteSpace())
                continue;
            var row = HeadedTable.Numbers(lines.Current);
            if (isRestart && names[0] == Time && row is [var time, ..]
                && columns[0].FindIndex(past => past >= time) is >= 0 and var from)
            {
                // A clock that starts from its beginning is another run's.
                if (from == 0 && columns[0].Count > 1)
                {
                    part++;
                    columns = [.. names.Select(name => series[name, part])];
                }
                else
                {
                    repeated += columns[0].Count - from;
                    columns.ForEach(column => column.RemoveRange(from, column.Count - from));
                }
            }

            isRestart = false;
            series.Add(columns, row, lines);
        }

        string[] notes = repeated == 0
            ? []
            : [$"{repeated} rows were written again after a restart; the later ones are kept."];
        return LoadedTable.Read(series.Columns(name => name == Time, "part"), options, notes).With(doubts);
    }
}
