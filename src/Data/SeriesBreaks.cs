using System.Globalization;
using System.Runtime.CompilerServices;

namespace SimOracle.Data;

/// <summary>Watches a column for signs that the table holds several series, one after another: a label that changes
/// now and then, or a counter that starts again.</summary>
internal sealed class SeriesBreaks(FileColumn column)
{
    /// <summary>More breaks, or shorter stretches, are a property of the data and not of its layout.</summary>
    private const int MostBreaks = 1000, ShortestSeries = 5;

    private readonly HashSet<string> labelsSeen = [];
    private double last = double.NegativeInfinity;
    private long rows, lastBreak, firstBreak, breaks;

    public bool IsOfLabels => column.Content == Content.Text;

    /// <summary>Whether it still may be such a column.</summary>
    public bool IsWatching { get; private set; } = true;

    private string? Label { get; set; }

    public void Read(ReadOnlySpan<char> cell)
    {
        if (!IsOfLabels)
        {
            IsWatching &= double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
            Add([value], count: 1, stride: 1);
            return;
        }

        if (Label is null || !cell.SequenceEqual(Label))
        {
            if (Label is not null)
                Break();
            IsWatching &= labelsSeen.Add(Label = cell.ToString());
        }

        rows++;
    }

    public void Repeat(int count) => rows += count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, int count, int stride)
    {
        for (var i = 0; i < count; i++, rows++)
        {
            if (values[i * stride] < last)
                Break();
            last = values[i * stride];
        }
    }

    /// <summary>Null if there is no sign of several series.</summary>
    public string? Doubt() => !IsWatching || breaks == 0 || rows - lastBreak < ShortestSeries ? null
        : $"Column {Quoted.Cell(column.Name)} {(IsOfLabels ? "changes" : "starts again")} at row {firstBreak + 1}, "
            + "so the "
            + $"file seems to hold {breaks + 1} series one after another, and they are analysed as one. Give "
            + (IsOfLabels
                ? $"--run {Spelling.ForShell(column.Name)} --estimator auto"
                : $"--restart {Spelling.ForShell(column.Name)}")
            + " to analyse each.";

    private void Break()
    {
        IsWatching &= rows - lastBreak >= ShortestSeries && ++breaks <= MostBreaks;
        (lastBreak, firstBreak) = (rows, firstBreak > 0 ? firstBreak : rows);
    }
}
