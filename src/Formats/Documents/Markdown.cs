namespace SimOracle.Formats.Documents;

/// <summary>GitHub's Markdown. It cannot hold an SVG, so figures are left out.</summary>
internal static class Markdown
{
    public static string Render(Document document) => DocumentWriter.Stack(
        document.Blocks.Select(Render).Prepend(document.Title.Length > 0 ? "# " + Escape(document.Title) : ""));

    private static string Render(Block block) => block switch
    {
        Conclusion finding => $"**{Escape(finding.Text.Trim())}**",
        Heading heading => "## " + Escape(heading.Text),
        Paragraph paragraph => Prose(Escape(paragraph.Text.Trim())),
        Code code => string.Join('\n', Printable.Lines(code.Text).Select(line => "    " + line)),
        Table table => string.Join('\n', [
            Row(table.Columns.Select(column => Escape(column.FullHeader))),
            Row(table.Columns.Select(column => column.Alignment == Alignment.Right ? "---:" : "---")),
            .. table.Rows.Select(row => Row(row.Select(Render)))]),
        _ => "",
    };

    private static string Render(Cell cell)
    {
        var text = Escape(cell.Text.Trim() + cell.Mark);
        return cell.Tone == Tone.Bad && text.Length > 0 ? $"**{text}**" : text;
    }

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    /// <summary>Keeps a paragraph from being read as a list.</summary>
    private static string Prose(string text)
    {
        var digits = text.TakeWhile(char.IsAsciiDigit).Count();
        return text.AsSpan(digits) is ['-' or '+' or '.' or ')', ' ', ..] ? text.Insert(digits, "\\") : text;
    }

    private static string Escape(string text) => string.Concat(
        Printable.Line(text).Select(letter => @"\`*_[]<>|&~#$".Contains(letter) ? $"\\{letter}" : $"{letter}"));
}
