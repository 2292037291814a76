namespace SimOracle.Formats.Documents;

internal static class DocumentWriter
{
    /// <summary>The whole document, with \n line ends. Text is laid out for the <paramref name="terminal"/>, if there
    /// is one.</summary>
    public static string Render(Document document, DocumentFormat format, TerminalText? terminal = null) =>
        format switch
        {
            DocumentFormat.Text => (terminal ?? new()).Render(document),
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
