using SimOracle.Harness.Samples;

namespace SimOracle.Data;

/// <summary>Turns the cells of one chosen column into values, and refuses any that is not one.</summary>
internal sealed class ColumnReader(FileColumn column, ColumnChoice choice, NumberReader numbers, bool mayEndEarly)
    : IDisposable
{
    private const int DeepestHeader = 20;

    private readonly ValueBuffer values = new();
    private readonly Dictionary<string, int>? labels = column == choice.Run ? [] : null;
    private readonly bool isMarker = column == choice.Cycle;
    private readonly bool mayBeEmpty = choice.IsByDefault && choice.Values.Contains(column);
    private long firstEmptyLine;
    private int lastCode;
    private bool isLeftOut;

    /// <summary>Whether a value that is not finite only costs its column, as a sampler's output may have some.
    /// </summary>
    public bool ToleratesMissing { get; init; }

    /// <summary>Whether a plain number, or a repeat of the last label, can be added with no further look.</summary>
    public bool TakesPlainCells => !isMarker && firstEmptyLine == 0;

    public bool IsLeftOut => isLeftOut;

    public void Add(ReadOnlySpan<double> numbers, int count, int stride) => values.Add(numbers, count, stride);

    public void RepeatLabel(int count) => values.Add([lastCode], count, stride: 0);

    public void Read(ReadOnlySpan<char> cell, long line)
    {
        if (isLeftOut)
            return;
        if (isMarker && (cell.IsEmpty || bool.TryParse(cell, out _)))
            values.Add(bool.TryParse(cell, out var marked) && marked ? 1 : 0);
        else if (cell.IsEmpty)
            Empty(line);
        else if (firstEmptyLine > 0)
            throw Gap();
        else if (labels is not null)
            values.Add(lastCode = Code(cell, line));
        else if (numbers.TryRead(cell, out var value))
            values.Add(value);
        else if (!LeavesOutAt(cell.ToString(), line))
            throw Fault(line, $"{Quoted.Cell(cell.ToString())} {numbers.Fault(cell.ToString())}."
                + (line <= DeepestHeader && line > 2 && !NumberReader.IsValue(cell.ToString())
                    ? $" If this line is the header, give --skip {line - 1}." : ""));
    }

    public DataColumn? Finish() =>
        isLeftOut ? null : new(column.Name, values.Drain()) { Labels = labels?.Keys.ToArray() };

    public void Dispose() => values.Dispose();

    /// <summary>A word among status codes shows that they never were measurements.</summary>
    private bool LeavesOutAt(string cell, long line)
    {
        isLeftOut = choice.MayLeaveOut(column)
            && (NumberReader.IsValue(cell) ? ToleratesMissing && NumberReader.IsMissing(cell)
                : column.HoldsCodes || (ToleratesMissing && values.Count == 0));
        if (isLeftOut)
            choice.Doubts.Add(
                $"Column {Quoted.Cell(column.Name)} is left out, since line {line} has {Quoted.Cell(cell)} in it.");
        return isLeftOut;
    }

    private void Empty(long line)
    {
        firstEmptyLine = firstEmptyLine > 0 ? firstEmptyLine : line;
        if (!(values.Count == 0 ? mayBeEmpty : mayEndEarly))
            throw Gap();
    }

    private int Code(ReadOnlySpan<char> cell, long line)
    {
        var lookup = labels!.GetAlternateLookup<ReadOnlySpan<char>>();
        if (lookup.TryGetValue(cell, out var code))
            return code;
        return labels.Count < DataLimits.Runs
            ? lookup[cell] = labels.Count
            : throw Fault(line, $"there are more than the limit of {DataLimits.Runs} runs.");
    }

    private InputException Gap() => Fault(firstEmptyLine, "the value is missing.");

    private InputException Fault(long line, string cause) => new(
        $"line {line}, column {Quoted.Cell(column.Name)}: {cause}"
        + (mayBeEmpty && choice.Values.Count > 1 ? " To leave this column out, choose the others with --column." : ""));
}
