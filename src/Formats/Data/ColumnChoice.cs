using System.Globalization;
using SimOracle.Harness;
using SimOracle.Harness.Samples;

namespace SimOracle.Formats.Data;

internal enum Content { Numbers, Text, RowNames }

/// <summary>A column as a file describes it, counted from 0.</summary>
internal sealed record FileColumn(int Index, string Name, Content Content);

/// <summary>The columns of a file that the options ask for, and the part that each plays.</summary>
internal sealed class ColumnChoice
{
    private readonly IReadOnlyList<FileColumn> columns;

    public ColumnChoice(IReadOnlyList<FileColumn> columns, DataOptions options)
    {
        this.columns = columns;
        FileColumn? Optional(string? name) => name is null ? null : Find(name);
        (Time, Run, Cycle) = (Optional(options.Time), Optional(options.Run), Optional(options.Cycle));
        FileColumn[] roles = [.. new[] { Time, Run, Cycle }.OfType<FileColumn>()];
        var others = columns.Except(roles).ToList();
        IsByDefault = options.Columns.Count == 0;
        Values = IsByDefault
            ? [.. others.Where(column => column.Content == Content.Numbers)]
            : [.. options.Columns.Select(Find).Distinct()];
        All = [.. Values, .. roles];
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

    public IReadOnlyList<FileColumn> All { get; }

    public List<string> Notes { get; } = [];

    private string Listing => $"The columns are {Quoted.List([.. columns.Select(column => column.Name)])}.";

    /// <summary>Gathers what was read. Columns that hold nothing were not asked for by name, and are noted.</summary>
    public DataSet Assemble(Func<FileColumn, DataColumn> read)
    {
        var repeated = Values.CountBy(column => column.Name).Where(name => name.Value > 1).ToDictionary();
        var values = Values.Select(column => repeated.ContainsKey(column.Name)
            ? read(column) with { Name = $"{column.Name} ({column.Index + 1})" }
            : read(column)).ToLookup(column => column.Values.Length > 0);
        if (!values[true].Any())
            throw new InputException("it holds no values.");
        if (values[false].Any())
            Notes.Add($"Left out as empty: column {Quoted.List([.. values[false].Select(column => column.Name)])}.");
        DataColumn? Optional(FileColumn? column) => column is null ? null : read(column);
        return new("", [.. values[true]])
        {
            Time = Optional(Time),
            Run = Optional(Run),
            Cycle = Optional(Cycle),
            Notes = Notes,
            ColumnsWereNamed = !IsByDefault,
        };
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
