using System.CommandLine;
using SimOracle.Formats;
using SimOracle.Formats.Views;
using SimOracle.Harness;

namespace SimOracle.Cli;

/// <summary>--format, --out and --plot.</summary>
internal sealed class OutputFlags
{
    private readonly Option<string?> format = Flags.Text("--format", "FORMAT", "text (the default), json, csv, markdown, latex, html, junit or svg.");
    private readonly Option<string?> plot = Flags.Text("--plot", "NAME", "Which plot an SVG shows; the first by default.");

    public Option<string[]> Out { get; } =
        Flags.Texts("--out", "FILE", "Also save to a file, by its extension: .json, .txt, .csv, .md, .tex, .html, .xml, .svg. May be repeated.");

    public Option[] All => [format, Out, plot];

    /// <summary>Refuses a format or a file that will not do, before any work is spent.</summary>
    public Output Read(ParseResult parsed, bool hasJunit = false)
    {
        var output = new Output(Names.Parse<Format>(parsed.GetValue(format) ?? "text", "format"), parsed.GetValue(Out) ?? [], parsed.GetValue(plot));
        if (output.Paths.Select(Report.FormatOf).Append(output.Format).ToList().Contains(Format.Junit) && !hasJunit)
            throw new InputException("JUnit XML is for the results of check and gate.");
        foreach (var path in output.Paths)
            Files.CheckWritable(path);
        return output;
    }
}

/// <summary>Where a report goes.</summary>
internal sealed record Output(Format Format, IReadOnlyList<string> Paths, string? Plot)
{
    /// <summary>Refuses to save over a file that the command reads.</summary>
    public Output Sparing(params IEnumerable<string> inputs) =>
        Paths.IntersectBy(inputs.Where(input => input.Length > 0).Select(Path.GetFullPath), Path.GetFullPath).FirstOrDefault() is { } path
            ? throw new InputException($"--out would overwrite {path}, which this command reads.")
            : this;

    /// <summary>The result file is saved first and plots last, so that a misnamed plot loses nothing.</summary>
    public void Emit(Report report)
    {
        void Save(Func<Format, bool> wanted)
        {
            foreach (var path in Paths.Where(path => wanted(Report.FormatOf(path))))
                Files.Write(path, report.Render(Report.FormatOf(path), Plot));
        }

        Save(format => format == Format.Json);
        Console.Out.Write(report.Render(Format, Plot, colour: Format == Format.Text && !Console.IsOutputRedirected && !Messages.NoColour));
        Save(format => format is not (Format.Json or Format.Svg));
        Save(format => format == Format.Svg);
    }
}
