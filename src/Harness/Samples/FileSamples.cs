using System.Globalization;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Harness.Samples;

/// <summary>A file's columns in each shape that a method may want: single runs, sets of runs, or systems.</summary>
internal sealed class FileSamples
{
    /// <summary>Fewer values than this may count 1, 2, 3 by chance.</summary>
    private const int ShortestCounter = 5;

    private readonly List<string> notes;
    private readonly List<RecordedRun>[] runsOfColumn;

    /// <summary>Cycles start wherever the marker, or else the column itself, equals a given
    /// <paramref name="cycleValue"/>.</summary>
    public FileSamples(DataSet data, double? cycleValue = null)
    {
        (File, HasCycles, notes) = (data, data.Cycle is not null || cycleValue is not null, [.. data.Notes]);
        var parts = Parts(data.Run);
        runsOfColumn = [.. data.Columns.Select(column => parts.Select(part =>
        {
            var name = part.Label is null ? column.Name : $"{column.Name}, {data.Run!.Name} {part.Label}";
            var values = part.Of(column);
            var durations = data.Time is null ? null : Durations(part.Of(data.Time), name);
            var starts = HasCycles ? Starts(data.Cycle is null ? values : part.Of(data.Cycle), cycleValue) : null;
            return new RecordedRun(name, values.AsMemory(0, durations?.Length ?? values.Length), durations, starts);
        }).ToList())];
        if (data.Time is not null)
            notes.Add("Each value holds from its time until the next, so the last row only marks the end.");
    }

    public DataSet File { get; }

    public bool HasCycles { get; }

    /// <summary>Whatever was left out or had to be decided.</summary>
    public IEnumerable<string> Notes => notes.Distinct();

    /// <summary>Every column, or every run of every column.</summary>
    public IEnumerable<RecordedRun> Singles => runsOfColumn.SelectMany(runs => runs);

    /// <summary>The runs of each column of a long table; or the columns as runs; or one column as the results of runs.
    /// </summary>
    public IEnumerable<RecordedGroup> RunSets()
    {
        if (File.Run is not null)
            return File.Columns.Zip(runsOfColumn, (column, runs) => RecordedGroup.Of(column.Name, runs));
        var columns = WithoutCounters();
        if (columns is not [var only])
            return [RecordedGroup.Of(Span(columns), columns)];
        notes.Add($"Each value of column \"{only.Name}\" is taken as the result of one run.");
        return [new(only.Name, [], [.. Enumerable.Range(0, only.Values.Length).Select(i => only.Values.Slice(i, 1))])];
    }

    /// <summary>The columns side by side. In a long table, one column's groups; or each column's run means.</summary>
    public RecordedGroup Systems()
    {
        List<RecordedRun> members = File.Run is null ? WithoutCounters()
            : runsOfColumn is [var groups] ? groups
            : [.. File.Columns.Zip(runsOfColumn, (column, runs) =>
                new RecordedRun(column.Name, runs.Select(run => Moments.Mean(run.Series)).ToArray(), null, null))];
        return RecordedGroup.Of(Span(members), members);
    }

    private static string Span(List<RecordedRun> runs) =>
        runs.Count <= 3 ? string.Join(", ", runs.Select(run => run.Name)) : $"{runs[0].Name} to {runs[^1].Name}";

    /// <summary>A column that only numbers the rows would pass for one more run or system.</summary>
    private List<RecordedRun> WithoutCounters()
    {
        var counters = Singles.Where(run => !File.ColumnsWereNamed && File.Columns.Count > 1 && IsCounter(run.Series))
            .ToList();
        if (counters.Count == File.Columns.Count)
            return counters;
        notes.AddRange(
            counters.Select(run => $"Column \"{run.Name}\" counts the rows, and is not taken as a run or system."));
        return [.. Singles.Except(counters)];
    }

    private static bool IsCounter(ReadOnlySpan<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] != values[0] + i)
                return false;
        }
        return values.Length >= ShortestCounter && values[0] is 0 or 1;
    }

    private static List<Part> Parts(DataColumn? run) => run is null ? [new(null, null)] :
    [
        .. Enumerable.Range(0, run.Values.Length).GroupBy(row => run.Values[row]).Select(rows =>
            new Part(run.Labels?[(int)rows.Key] ?? rows.Key.ToString(CultureInfo.InvariantCulture), [.. rows])),
    ];

    private static double[] Durations(double[] times, string name)
    {
        var durations = new double[times.Length - 1];
        for (var i = 0; i < durations.Length; i++)
        {
            if ((durations[i] = times[i + 1] - times[i]) < 0)
            {
                throw new InputException(FormattableString.Invariant($"time goes back to {times[i + 1]} at value ")
                    + $"{i + 2} of \"{name}\". Sort the rows by time, or tell runs apart with --run.");
            }
        }
        return durations.Length > 0 ? durations : throw new InputException($"\"{name}\" needs at least two times.");
    }

    private static int[] Starts(double[] marks, double? value)
    {
        var rows = Enumerable.Range(0, marks.Length);
        if ((value ?? (marks.All(mark => mark is 0 or 1) ? 1 : null)) is { } start)
            return [.. rows.Where(row => marks[row] == start)];
        return rows.Skip(1).All(row => marks[row] >= marks[row - 1])
            ? [.. rows.Where(row => row == 0 || marks[row] != marks[row - 1])]
            : throw new InputException("the --cycle column holds neither flags of 0 and 1 nor rising cycle numbers. "
                + "Say with --cycle-value which of its values starts a cycle.");
    }

    /// <summary>The rows of one run; all of them if there is no run column.</summary>
    private sealed record Part(string? Label, int[]? Rows)
    {
        public double[] Of(DataColumn column) =>
            Rows is null ? column.Values : Array.ConvertAll(Rows, row => column.Values[row]);
    }
}
