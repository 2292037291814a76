using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>A LAMMPS log. Each run prints its memory use, a line of names, rows of numbers and "Loop time". Warnings
/// and other output may stand among the rows. Runs often differ in kind, so each is a series of its own.</summary>
internal sealed class LammpsFormat : IDataFormat
{
    private static readonly string[] Counters = ["Step", "Time", "Elapsed", "Elaplong", "CPU", "CPULeft", "Part"];

    public bool Recognises(DataSource source, DataOptions options) =>
        source.StartsWith("LAMMPS (") || source.HeadLines.Any(line => StartsRun(line));

    public DataSet Read(DataSource source, DataOptions options)
    {
        var (lines, series, doubts) =
            (new LineReader(source.Bytes) { JoinsQuotedLines = false }, new SeriesCollector(), new List<string>());
        var (columns, runs, awaitsNames, passed) = ((List<List<double>>?)null, 0, false, 0);
        while (lines.MoveToWholeLine(source, doubts))
        {
            var text = lines.Current.Trim();
            if (StartsRun(text) || text.StartsWith("Loop time of"))
            {
                (columns, awaitsNames) = (null, StartsRun(text));
            }
            else if ((awaitsNames && text is [> '@', ..] && !text.Contains(':'))
                || (columns is null && text.StartsWith("Step ")))
            {
                (awaitsNames, runs) = (false, runs + 1);
                var names = Cells.Split(text.ToString(), Cells.Spaces);
                columns = [.. names.Select(
                    (name, i) => series[Array.IndexOf(names, name) == i ? name : $"{name} ({i + 1})", runs])];
            }
            else if (columns is not null && !text.IsEmpty)
            {
                if (HeadedTable.Numbers(text) is { } row && row.Length == columns.Count)
                    series.Add(columns, row, lines);
                else
                    passed++;
            }
        }

        if (series.Columns(Counters.Contains, "run") is not [_, ..] found)
            throw new InputException(
                "this LAMMPS log has no table of thermo output. The styles multi and yaml are not read.");
        string?[] notes =
        [
            passed > 0 ? $"Passed over {passed} line(s) among the rows that are not thermo output." : null,
            runs > 1
                ? $"The log has {runs} runs, and each is analysed by itself. Choose one with --column '*, run {runs}'."
                : null,
        ];
        return LoadedTable.Read(found, options, notes.OfType<string>()).With(doubts);
    }

    private static bool StartsRun(ReadOnlySpan<char> line) =>
        line.StartsWith("Per MPI rank memory allocation") || line.StartsWith("Memory usage per processor");
}
