using System.CommandLine;
using SimOracle.Formats;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Views;

namespace SimOracle.Cli;

/// <summary>--format, --out, --plot and --tables-only.</summary>
internal sealed class OutputFlags
{
    private readonly Option<string?> format =
        Flags.Text("--format", "FORMAT", "text (the default), json, csv, markdown, latex, html, junit or svg.");
    private readonly Option<string?> plot =
        Flags.Text("--plot", "NAME", "Which plot an SVG shows; the first by default.");

    private readonly Option<string[]> files = Flags.Texts("--out", "FILE",
        "Also save to a file, by its extension: .json, .txt, .csv, .md, .tex, .html, .xml, .svg. May be repeated.");

    private readonly Option<bool> onlyTables =
        Flags.Switch("--tables-only", "Leave out the prose. In LaTeX, each caption then explains its table.");

    public Option[] All => [format, files, plot, onlyTables];

    /// <summary>Refuses a format or a file that will not do, before any work is spent.</summary>
    public Output Read(ParseResult parsed, bool hasJunit = false)
    {
        var shown = Names.Parse<Format>(parsed.GetValue(format) ?? "text", "format");
        var output = new Output(shown, parsed.GetValue(files) ?? [], parsed.GetValue(plot))
        {
            OnlyTables = parsed.GetValue(onlyTables),
        };
        if (output.Paths.Select(Report.FormatOf).Append(output.Format).ToList().Contains(Format.Junit) && !hasJunit)
            throw new InputException("JUnit XML is for the results of check and gate.");
        foreach (var path in output.Paths)
            Files.CheckWritable(path);
        return output;
    }
}
