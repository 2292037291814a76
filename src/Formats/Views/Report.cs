using SimOracle.Formats.Documents;

namespace SimOracle.Formats.Views;

/// <summary>What a command found, ready to be given in any format. Only what is asked for is made.</summary>
internal sealed record Report(Func<string> Json, Func<Document> Document, Func<string>? Junit = null)
{
    private static readonly Dictionary<string, Format> Extensions = new(StringComparer.OrdinalIgnoreCase)
    {
        [".txt"] = Format.Text,
        [".json"] = Format.Json,
        [".csv"] = Format.Csv,
        [".md"] = Format.Markdown,
        [".tex"] = Format.Latex,
        [".html"] = Format.Html,
        [".htm"] = Format.Html,
        [".xml"] = Format.Junit,
        [".svg"] = Format.Svg,
    };

    public static Format FormatOf(string path) => Extensions.TryGetValue(Path.GetExtension(path), out var format)
        ? format
        : throw new InputException($"the extension of {path} must be one of {string.Join(", ", Extensions.Keys)}.");

    /// <summary>
    /// The report in one format. For SVG, <paramref name="plot"/> names a figure, by default the first.
    /// </summary>
    public string Render(Format format, string? plot = null, TerminalText? terminal = null) => format switch
    {
        Format.Json => Json(),
        Format.Junit => Junit?.Invoke() ?? throw new InputException("JUnit XML is for the results of check and gate."),
        Format.Svg => FigureNamed(Document(), plot).Svg(),
        _ => DocumentWriter.Render(Document(), Enum.Parse<DocumentFormat>(format.ToString()), terminal),
    };

    /// <exception cref="InputException">The document has no such plot.</exception>
    public static Figure FigureNamed(Document document, string? name)
    {
        var figures = document.Blocks.OfType<Figure>().OrderBy(figure => !figure.MayBeDefault).ToList();
        if (figures.Count == 0)
            throw new InputException("this result has no plot.");
        var names = figures.Select(figure => figure.Name).Distinct();
        return figures.Find(figure => name is null || figure.Name == name)
            ?? throw new InputException(Spelling.Unknown("plot", name!, names));
    }
}
