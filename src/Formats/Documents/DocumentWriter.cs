namespace SimOracle.Formats.Documents;

internal static class DocumentWriter
{
    /// <summary>The whole document, with \n line ends. <paramref name="colour"/> adds ANSI colours to text.</summary>
    public static string Render(Document document, DocumentFormat format, bool colour = false) => format switch
    {
        DocumentFormat.Text => new TerminalText(colour).Render(document),
        DocumentFormat.Markdown => Markdown.Render(document),
        DocumentFormat.Csv => Csv.Render(document),
        DocumentFormat.Latex => Latex.Render(document),
        DocumentFormat.Html => Html.Render(document),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    /// <summary>Joins the parts that are not empty, with a blank line between them.</summary>
    internal static string Stack(IEnumerable<string> parts) =>
        string.Join("\n\n", parts.Where(part => part.Length > 0)) + "\n";
}
