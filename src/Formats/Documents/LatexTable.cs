using System.Text.RegularExpressions;

namespace SimOracle.Formats.Documents;

/// <summary>A table that fits the text of LaTeX's article class, at any of its sizes.</summary>
/// <remarks>A long one is cut into parts that each fit a page. longtable and siunitx would do this and align the
/// decimals, but a paper that loads only booktabs must keep compiling.</remarks>
internal static partial class LatexTable
{
    /// <summary>At 8 points on 9.5, an article's line holds 81 digits or more, and its page 57 lines. Margins, rules
    /// and a line of caption take the rest.</summary>
    private const int DigitsInLine = 78, LinesInPart = 51;

    /// <summary>So many digits of a caption at 12 points take the height of one line of a table.</summary>
    private const int CaptionDigits = 43;

    private const string PlusMinus = " ± ";

    public static string Render(Table table, string caption, string label)
    {
        table = table with
        {
            Columns = [.. table.Columns.Select(InGreek)],
            Rows = [.. table.Rows.Select(row => row.Select(InGreek).ToList())],
        };
        var fitting = new TableFitting(DigitsInLine, LatexText.Width, WidthOfCells);
        var captionLines = LatexText.Width(caption) / CaptionDigits;
        var parts = fitting.Fit(table).SelectMany(fitted => Tabulars(fitted, LinesInPart - (int)captionLines));
        return string.Join("\n\n", parts.Select((tabular, i) => string.Join('\n',
        [
            @"\begin{center}\begin{minipage}{\linewidth}\centering",
            // This lets \caption work outside a float, as the package capt-of does.
            i == 0
                ? @"\expandafter\def\csname @captype\endcsname{table}" + "\n"
                    + $@"\caption{{{caption}}}\label{{{label}}}\smallskip"
                : @"\tablename~\thetable, continued.\par\smallskip",
            @"\fontsize{8}{9.5}\selectfont\setlength{\tabcolsep}{0.5em}",
            .. tabular,
            @"\end{minipage}\end{center}",
        ])));
    }

    private static Column InGreek(Column column) =>
        column with
        {
            Header = LatexText.Greek(column.Header),
            Group = column.Group is { } group ? LatexText.Greek(group) : null
        };

    private static Cell InGreek(Cell cell) =>
        cell with { Text = cell.Value is null ? LatexText.Greek(cell.Text) : cell.Text.Replace('-', '−') };

    private static double WidthOfCells(IReadOnlyList<Cell> cells) =>
        Aligned(cells).Select(cell => LatexText.Width(cell.Text + cell.Padding)).DefaultIfEmpty().Max();

    private static IEnumerable<string[]> Tabulars(FittedTable fitted, int mostLines)
    {
        var (table, widths) = fitted;
        var columns = table.Columns.Select(
            (column, c) => Cells([.. table.Rows.Select(row => row[c])], column, widths[c])).ToList();
        var lastName = new string?[TableFitting.NamingColumns(table)];
        var headerLines = table.Columns.Select((column, c) => Height(column.FullHeader, widths[c])).Max();
        var (rows, lines) = (new List<string>(), headerLines);
        foreach (var (r, row) in table.Rows.Index())
        {
            var height = row.Select((cell, c) => Height(cell.Text, widths[c])).Max();
            if (rows.Count > 0 && lines + height > mostLines)
            {
                yield return Tabular(fitted, rows);
                (rows, lines) = ([], headerLines);
            }
            // A name that was left blank because it repeats is needed again at the top of a part.
            var blank = rows.Count == 0
                ? row.Take(lastName.Length).TakeWhile(cell => cell.Text.Length == 0).Count()
                : 0;
            for (var c = blank; c < lastName.Length; c++)
                lastName[c] = row[c].Text.Length > 0 ? columns[c][r] : lastName[c];
            rows.Add(Row(columns.Select((column, c) => c < blank ? lastName[c] ?? "" : column[r])));
            lines += height;
        }
        yield return Tabular(fitted, rows);
    }

    private static int Height(string text, double width) => Wrapping.Lines(text, width, LatexText.Width).Count();

    private static string[] Tabular(FittedTable fitted, List<string> rows) =>
    [
        $@"\begin{{tabular}}{{{string.Concat(fitted.Table.Columns.Select(LetterOf))}}}",
        @"\toprule", .. Headers(fitted), .. rows, @"\bottomrule", @"\end{tabular}",
    ];

    private static char LetterOf(Column column) => column.Alignment == Alignment.Right ? 'r' : 'l';

    private static IEnumerable<string> Headers(FittedTable fitted)
    {
        var (table, widths) = fitted;
        string Spanning(string name, int first, int count)
        {
            var text = Wrapped(name, TableFitting.Span(widths.Skip(first).Take(count)), 'b', @"\centering");
            return $@"\multicolumn{{{count}}}{{c}}{{{text}}}";
        }
        if (table.HasGroups)
        {
            yield return Row(table.Groups()
                .Select(group => group.Name is null ? "" : Spanning(group.Name, group.First, group.Count)));
            yield return string.Join(' ', table.Groups().Where(group => group.Name is not null)
                .Select(group => $@"\cmidrule(lr){{{group.First + 1}-{group.First + group.Count}}}"));
        }
        if (!table.HasHeaders)
            yield break;
        yield return Row(table.Columns.Select((column, c) =>
            Wrapped(column.Header, widths[c], 'b',
                column.Alignment == Alignment.Right ? @"\raggedleft" : @"\raggedright")));
        yield return @"\midrule";
    }

    private static List<string> Cells(List<Cell> cells, Column column, double width) =>
        column.Alignment == Alignment.Left
        ? cells.ConvertAll(cell => Wrapped(cell.Text + cell.Mark, width, 't', @"\raggedright"))
        : [.. Aligned(cells).Select(cell => LatexText.Escape(cell.Text) + Phantom(cell.Padding))];

    private static string Phantom(string text) => text.Length == 0 ? "" : $@"\hphantom{{{LatexText.Escape(text)}}}";

    /// <summary>Pads numbers so that all have the same letters after their whole parts. In a column that is flush
    /// right, this puts the decimal points one above the other.</summary>
    private static IEnumerable<(string Text, string Padding)> Aligned(IReadOnlyList<Cell> cells)
    {
        var numbers = cells.Select(cell => Number().Match(cell.Text + cell.Mark)).ToList();
        var longest = numbers.Aggregate("", (all, number) => all + Lacking(number.Groups["tail"].Value, all));
        return cells.Zip(numbers, (cell, number) =>
            (cell.Text + cell.Mark, number.Success ? Lacking(longest, number.Groups["tail"].Value) : ""));
    }

    /// <summary>The letters of one text that another does not have as many of. Digits are all as wide as 0.</summary>
    private static string Lacking(string wanted, string had)
    {
        static List<char> Kinds(string text) =>
            [.. text.Replace(PlusMinus, "±", StringComparison.Ordinal)
                .Select(letter => char.IsAsciiDigit(letter) ? '0' : letter)];

        var left = Kinds(wanted);
        Kinds(had).ForEach(letter => left.Remove(letter));
        return string.Concat(left).Replace("±", PlusMinus, StringComparison.Ordinal);
    }

    private static string Wrapped(string text, double width, char baseline, string alignment) =>
        LatexText.Width(text) <= width
        ? LatexText.Escape(text)
        : FormattableString.Invariant($@"\parbox[{baseline}]{{{width / 2:0.##}em}}")
            + $@"{{{alignment}\strut {LatexText.Breakable(text, width)}\strut}}";

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    [GeneratedRegex(@"^\(?[-−]?\d[\d,]*(?<tail>[-−\d.,()e± %↓↑†‡!]*)$")]
    private static partial Regex Number();
}
