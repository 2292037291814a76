using System.Globalization;
using System.Text.RegularExpressions;
using SimOracle.Harness.Samples;

namespace SimOracle.Data;

internal enum Content { Numbers, Text, RowNames }

/// <summary>A column as a file describes it, counted from 0.</summary>
internal sealed record FileColumn(int Index, string Name, Content Content)
{
    /// <summary>A name that it shares with others, and by which all of them can be chosen.</summary>
    public string? Family { get; init; }

    /// <summary>Whether its first values are few, whole and repeated, as labels and status codes are.</summary>
    public bool HoldsCodes { get; init; }

    /// <summary>Whether its first values rise by equal steps.</summary>
    public bool Counts { get; init; }

    /// <summary>Whether a few values are such codes.</summary>
    public static bool AreCodes(IReadOnlyCollection<double> first) =>
        first.Count >= 8 && first.All(double.IsInteger) && 4 * first.Distinct().Count() <= first.Count;
}

/// <summary>The columns of a file that the options ask for, and the part that each plays.</summary>
internal sealed class ColumnChoice
{
    private readonly IReadOnlyList<FileColumn> columns;
    private readonly bool runWasFound;

    public ColumnChoice(IReadOnlyList<FileColumn> columns, DataOptions options)
    {
        this.columns = columns;
        FileColumn? Optional(string? name) => name is null ? null : Find(name);
        (Time, Run, Cycle) = (Optional(options.Time), Optional(options.Run), Optional(options.Cycle));
        (Restart, IsByDefault) = (Optional(options.Restart), options.Columns.Count == 0);
        var named = options.Columns.SelectMany(Matching).Distinct().ToList();
        if ((Time ?? Run ?? Cycle ?? Restart) is null && columns.Count > 1)
            Run = columns.Except(named)
                .FirstOrDefault(column => IsOfChains(column) && (column.HoldsCodes || column.Content == Content.Text));
        FileColumn[] roles = [.. new[] { Time, Run, Cycle, Restart }.OfType<FileColumn>()];
        var others = columns.Except(roles).ToList();
        runWasFound = Run is not null && options.Run is null;
        Values = IsByDefault
            ? [.. others.Where(column => column.Content == Content.Numbers)]
            : named;
        All = [.. Values, .. roles];
        if (All.Count > DataLimits.Columns)
            throw DataLimits.TooManyColumns(All.Count);
        if (All.CountBy(column => column).FirstOrDefault(use => use.Value > 1).Key is { } twice)
            throw new InputException($"column {Quoted.Cell(twice.Name)} is given two parts to play. Choose one.");
        if (Values.Count == 0)
            throw new InputException($"no column of numbers is left to analyse. {Listing}");
        if (IsByDefault && others.Except(Values).Select(column => column.Name).ToList() is [_, ..] left)
            Notes.Add($"Left out as text or row names: column {Quoted.List(left)}.");
    }

    public bool IsByDefault { get; }

    public IReadOnlyList<FileColumn> Values { get; }

    public FileColumn? Time { get; }

    public FileColumn? Run { get; }

    public FileColumn? Cycle { get; }

    public FileColumn? Restart { get; }

    /// <summary>Reasons to think that the file was not read as its writer meant.</summary>
    public List<string> Doubts { get; } = [];

    public IReadOnlyList<FileColumn> All { get; }

    public List<string> Notes { get; } = [];

    private string Listing => $"The columns are {Quoted.List([.. columns.Select(column => column.Name)])}.";

    /// <summary>Whether a column may be left out with a warning, because nobody asked for it and others remain.
    /// </summary>
    public bool MayLeaveOut(FileColumn column) => IsByDefault && Values.Count > 1 && column != Time && column != Run
        && column != Cycle && column != Restart;

    /// <summary>Gathers what was read. Columns that hold nothing were not asked for by name, and are noted. Those
    /// that are null have been left out for a reason of their own.</summary>
    public DataSet Assemble(Func<FileColumn, DataColumn?> read)
    {
        var repeated = Values.CountBy(column => column.Name).Where(name => name.Value > 1).ToDictionary();
        DataColumn? Named(FileColumn column) => read(column) is not { } found ? null
            : repeated.ContainsKey(column.Name) ? found with { Name = $"{column.Name} ({column.Index + 1})" } : found;
        var values = Values.Select(Named).OfType<DataColumn>().ToLookup(column => column.Values.Length > 0);
        if (!values[true].Any())
            throw new InputException($"it holds no values. {Doubts.FirstOrDefault()}".TrimEnd());
        if (values[false].Any())
            Notes.Add($"Left out as empty: column {Quoted.List([.. values[false].Select(column => column.Name)])}.");
        DataColumn? Optional(FileColumn? column) => column is null ? null : read(column);
        var run = Optional(Run) ?? (Optional(Restart) is { } counter ? SeriesOf(counter) : null);
        var isOneChain = runWasFound && !run!.Values.AsSpan().ContainsAnyExcept(run.Values[0]);
        return new("", [.. values[true]])
        {
            Time = Optional(Time),
            Run = isOneChain ? null : run,
            AreChains = Run is not null && IsOfChains(Run) && !isOneChain,
            Doubts = Doubts,
            Cycle = Optional(Cycle),
            Notes = Notes,
            ColumnsWereNamed = !IsByDefault,
        };
    }

    private static bool IsOfChains(FileColumn column) =>
        column.Name.Trim('.', '_').ToLowerInvariant() is "chain" or "chain_id" or "chain_idx";

    private static DataColumn SeriesOf(DataColumn counter)
    {
        var numbers = new double[counter.Values.Length];
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = i == 0 ? 1 : numbers[i - 1] + (counter.Values[i] < counter.Values[i - 1] ? 1 : 0);
        return new("series", numbers);
    }

    /// <summary>One column by its name; or else those that a pattern matches, with * for any text or failing that as
    /// a regular expression; or else one by its number.</summary>
    private IEnumerable<FileColumn> Matching(string wanted)
    {
        if (columns.Any(column => column.Name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)))
            return [Find(wanted)];
        List<FileColumn> Like(string pattern)
        {
            try
            {
                var whole = new Regex($"^(?:{pattern})$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);
                return [.. columns.Where(column => column.Content == Content.Numbers
                    && (whole.IsMatch(column.Name) || (column.Family is { } family && whole.IsMatch(family))))];
            }
            catch (Exception error) when (error is ArgumentException or NotSupportedException)
            {
                return [];
            }
        }

        var glob = Regex.Escape(wanted.Trim()).Replace(@"\*", ".*", StringComparison.Ordinal);
        return wanted.All(char.IsAsciiDigit) ? [Find(wanted)]
            : new[] { glob, wanted, glob + @"([.\[][\d.,]+\]?)" }.Select(Like).FirstOrDefault(found => found.Count > 0)
                ?? [Find(wanted)];
    }

    /// <summary>By exact name, then by name in any case, then by number from 1.</summary>
    private FileColumn Find(string wanted)
    {
        foreach (var comparison in new[] { StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase })
        {
            var found = columns.Where(column => column.Name.Equals(wanted.Trim(), comparison)).ToList();
            if (found.Count > 1)
            {
                throw new InputException($"{Quoted.Cell(wanted)} is ambiguous: it names columns {found[0].Index + 1} "
                    + $"and {found[1].Index + 1}. Give the number.");
            }
            if (found.Count == 1)
                return found[0];
        }
        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number > 0 && number <= columns.Count)
            return columns[number - 1];
        throw new InputException($"there is no column {Quoted.Cell(wanted)}. {Listing} "
            + $"Give a name, or a number from 1 to {columns.Count}.");
    }
}
