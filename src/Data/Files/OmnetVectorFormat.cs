using System.Text.RegularExpressions;
using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>An OMNeT++ .vec file. A line "vector ID MODULE NAME COLUMNS" declares a vector, and its values are on the
/// lines that start with its ID. COLUMNS is ETV for event, time and value; without it they are TV.</summary>
internal sealed partial class OmnetVectorFormat : IDataFormat
{
    public bool Recognises(DataSource source, DataOptions options) => Start().IsMatch(source.Head);

    public DataSet Read(DataSource source, DataOptions options)
    {
        var (lines, doubts) = (new LineReader(source.Bytes) { JoinsQuotedLines = false }, new List<string>());
        var (vectors, declared, run) =
            (new OmnetVectors(options), new Dictionary<double, (string Name, string Columns)>(), 0);
        while (lines.MoveToWholeLine(source, doubts))
        {
            if (lines.Current.StartsWith("run "))
            {
                run++;
            }
            else if (lines.Current.StartsWith("vector ")
                && Cells.Split(lines.Current.ToString(), Cells.Spaces) is [_, var id, var module, var name, .. var rest]
                && HeadedTable.Numbers(id) is [var number])
            {
                declared[number] =
                    ($"{module}.{name}", rest is [var columns, ..] && columns.Contains('V') ? columns : "TV");
            }
            else if (lines.Current is [>= '0' and <= '9', ..])
            {
                if (HeadedTable.Numbers(lines.Current) is not [var owner, .. var row]
                    || !declared.TryGetValue(owner, out var vector) || row.Length != vector.Columns.Length)
                    throw new InputException(
                        $"line {lines.Number}, {Quoted.Cell(lines.Current.ToString())}, fits no declared vector.");
                var time = vector.Columns.IndexOf('T') is >= 0 and var place ? row[place] : double.NaN;
                vectors.Add(vector.Name, run, time, row[vector.Columns.IndexOf('V')]);
            }
        }

        return vectors.Finish().With(doubts);
    }

    [GeneratedRegex(@"^version [23]\s+run \S")]
    private static partial Regex Start();
}

/// <summary>The vectors of an OMNeT++ result. Each has its own times, which <c>--time time</c> asks for.</summary>
internal sealed class OmnetVectors(DataOptions options)
{
    private readonly SeriesCollector values = new(), times = new();

    public void Add(string name, int run, double time, double value)
    {
        values.Add(values[name, run], value);
        if (options.Time is not null)
            times.Add(times[name, run], time);
    }

    public DataSet Finish()
    {
        var columns = values.Columns(_ => false, "run");
        if (columns.Count == 0)
            throw new InputException(
                "this OMNeT++ result has no vector with values. Scalars and histograms are not read.");
        if (options.Time is null)
        {
            return LoadedTable.Read(columns, options,
                "Each value of a vector counts alike. To weight one by how long it lasts, give --column and --time "
                    + "time.");
        }

        var data = LoadedTable.Read(columns, options with { Time = null });
        return data.Columns is [var only] && options.Time.Equals("time", StringComparison.OrdinalIgnoreCase)
            ? data with { Time = times.Columns(_ => true, "run").First(column => column.Name == only.Name).Load() }
            : throw new InputException(
                "each vector has its own times. Choose one with --column, and give --time time.");
    }
}
