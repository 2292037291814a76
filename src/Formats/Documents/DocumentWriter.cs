using SimOracle.Harness;
using SimOracle.Harness.Catalogs;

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

    /// <summary>The SVG of the figure with a given name, or of the first.</summary>
    public static string Plot(Document document, string? name)
    {
        var figures = document.Blocks.OfType<Figure>().ToList();
        if (figures.Count == 0)
            throw new InputException("this result has no data for a plot. Save it as .html or .md instead.");
        var chosen = figures.Find(figure => name is null || figure.Name == name)
            ?? throw new InputException(Spelling.Unknown("plot", name!, figures.Select(figure => figure.Name)));
        return chosen.Svg() + "\n";
    }

    /// <summary>Joins the parts that are not empty, with a blank line between them.</summary>
    internal static string Stack(IEnumerable<string> parts) =>
        string.Join("\n\n", parts.Where(part => part.Length > 0)) + "\n";
}
