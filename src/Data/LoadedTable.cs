using SimOracle.Harness.Samples;

namespace SimOracle.Data;

/// <summary>A column of a file whose values can be had on demand.</summary>
internal sealed record LoadableColumn(string Name, long Length, Func<DataColumn> Load)
{
    /// <summary>A name that it shares with others, and by which all of them can be chosen.</summary>
    public string? Family { get; init; }

    public bool IsText { get; init; }

    public static LoadableColumn Of(string name, List<double> values, bool isCounter = false) =>
        new(name, values.Count, () => new(name, [.. values]) { IsCounter = isCounter });

    /// <summary>A column of labels, from their texts.</summary>
    public static DataColumn Labelled(string name, IEnumerable<string?> texts)
    {
        var codes = new Dictionary<string, int>();
        double Code(string? text) => codes.TryAdd(text ?? "", codes.Count) ? codes.Count - 1 : codes[text ?? ""];
        double[] values = [.. texts.Select(Code)];
        return new(name, values) { Labels = [.. codes.Keys] };
    }
}

/// <summary>Chooses from such columns as from a text table, and loads only those that are wanted.</summary>
internal static class LoadedTable
{
    public static DataSet Read(IReadOnlyList<LoadableColumn> all, DataOptions options, params IEnumerable<string> notes)
    {
        if (all.Count == 0)
            throw new InputException("it holds no values.");
        bool HoldsCodes(LoadableColumn column) =>
            !column.IsText && column.Name.Contains("chain", StringComparison.OrdinalIgnoreCase)
            && column.Length <= DataLimits.Values && FileColumn.AreCodes([.. column.Load().Values.Take(300)]);
        var choice = new ColumnChoice(
            [.. all.Select((column, i) => new FileColumn(i, column.Name, column.IsText ? Content.Text : Content.Numbers)
            {
                Family = column.Family,
                HoldsCodes = HoldsCodes(column),
            })],
            options);
        choice.Notes.AddRange(notes);
        if (choice.All.Sum(column => (double)all[column.Index].Length) > DataLimits.Values)
            throw DataLimits.TooManyValues();
        if (choice.All.FirstOrDefault(column => column.Content == Content.Text && column != choice.Run) is { } text)
            throw new InputException($"column {Quoted.Cell(text.Name)} does not hold real numbers.");
        if (choice.All.Count > choice.Values.Count
            && choice.All.DistinctBy(column => all[column.Index].Length).Count() > 1)
            throw new InputException("the columns differ in length, so one cannot divide or time the others.");
        return choice.Assemble(column => Finite(all[column.Index].Load(), column, choice));
    }

    private static DataColumn? Finite(DataColumn values, FileColumn column, ColumnChoice choice)
    {
        if (Array.FindIndex(values.Values, value => !double.IsFinite(value)) is not (>= 0 and var bad))
            return values;
        var cause = $"value {bad + 1} of column {Quoted.Cell(column.Name)} is missing or not finite";
        if (!choice.MayLeaveOut(column))
            throw new InputException($"{cause}.");
        choice.Doubts.Add($"{Spelling.Capitalised(cause)}, so that column is left out.");
        return null;
    }
}
