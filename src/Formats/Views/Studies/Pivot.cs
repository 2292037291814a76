using SimOracle.Formats.Documents;

namespace SimOracle.Formats.Views.Studies;

/// <summary>Lays entries out with some dimensions down the side and others across the top.</summary>
internal static class Pivot
{
    /// <summary>The columns of numbers that fit a page with their errors written out.</summary>
    private const int Roomy = 4;

    /// <summary>Past this many columns, exact and published figures go under ours instead of beside them.</summary>
    private const int Widest = 8;

    /// <summary>The cell of an entry that is <paramref name="unanswered"/> says so, where it would be blank.</summary>
    public static Table Of(
        IReadOnlyList<TableEntry> entries, IReadOnlyList<Dimension> down, IReadOnlyList<Dimension> across,
        IEnumerable<TableEntry>? unanswered = null)
    {
        if (entries.Any(entry => entry.Part != Part.Simulated) || across.Count == 0)
        {
            if (across.Count == 0 || Lines(entries, [.. across, Dimension.Part]).Count <= Widest)
                across = [.. across, Dimension.Part];
            else
                down = [.. down, Dimension.Part];
        }
        var (rows, columns) = (Lines(entries, down), Lines(entries, across));
        var cells = entries.ToLookup(entry => (Key(entry, down), Key(entry, across)));
        var failed = (unanswered ?? []).Select(entry => (Key(entry, down), Key(entry, across))).ToHashSet();
        Cell Blank(TableEntry row, TableEntry column) => failed.Contains((Key(row, down), Key(column, across)))
            ? new("none", Tone.Warning) { Mark = TableEntry.Incomplete }
            : Cell.Empty;
        var brief = columns.Count(column => column.Part == Part.Simulated) > Roomy;
        // Entries share a cell only where the author gave them one label; each then gets a line of its own.
        var lines = rows.SelectMany((row, r) =>
        {
            var found = columns.Select(column => cells[(Key(row, down), Key(column, across))].ToList()).ToList();
            return Enumerable.Range(0, found.Max(cell => cell.Count)).Select(IReadOnlyList<Cell> (line) =>
            [
                .. Stubs(row, r > 0 ? rows[r - 1] : null, down),
                .. found.Select((cell, c) => cell.ElementAtOrDefault(line)?.ToCell(brief) ?? Blank(row, columns[c])),
            ]);
        });
        return new(
            [
                .. down.Select(side => side.NeedsName ? Column.Numeric(side.Name) : new Column(side.Name)),
                .. columns.Select(column => Header(column, across)),
            ],
            [.. lines]);
    }

    private static Column Header(TableEntry entry, IReadOnlyList<Dimension> across)
    {
        var (outer, inner) =
            (across.SkipLast(1).Select(top => top.Named(entry)).Where(text => text.Length > 0), across[^1]);
        return across.Count == 1
            ? Column.Numeric(inner.Of(entry), inner.NeedsName ? inner.Name : null)
            : Column.Numeric(inner.Named(entry), string.Join(", ", outer));
    }

    /// <summary>A label that repeats the one above it is left blank, as in print.</summary>
    private static IEnumerable<Cell> Stubs(TableEntry row, TableEntry? above, IReadOnlyList<Dimension> down)
    {
        var same = above is null ? 0 : down.TakeWhile(side => side.Of(row) == side.Of(above)).Count();
        return down.Select((side, i) => i < same ? Cell.Empty : new Cell(side.Of(row)));
    }

    /// <summary>One entry to stand for each line, nested by the dimensions in the order first met.</summary>
    private static List<TableEntry> Lines(IEnumerable<TableEntry> entries, IReadOnlyList<Dimension> dimensions) =>
        dimensions.Count == 0 ? [entries.First()] :
        [
            .. (dimensions[0] == Dimension.Part ? entries.OrderBy(entry => entry.Part) : entries)
                .GroupBy(dimensions[0].Of).SelectMany(group => Lines(group, [.. dimensions.Skip(1)])),
        ];

    private static string Key(TableEntry entry, IEnumerable<Dimension> dimensions) =>
        string.Join('\0', dimensions.Select(dimension => dimension.Of(entry)));
}
