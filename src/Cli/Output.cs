using SimOracle.Formats;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Views;
using SimOracle.Harness;

namespace SimOracle.Cli;

/// <summary>Where a report goes.</summary>
internal sealed record Output(Format Format, IReadOnlyList<string> Paths, string? Plot)
{
    /// <summary>Refuses to save over a file that the command reads.</summary>
    public Output Sparing(params IEnumerable<string> inputs)
    {
        var read = inputs.Where(input => input.Length > 0).Select(Path.GetFullPath);
        if (Paths.IntersectBy(read, Path.GetFullPath).FirstOrDefault() is { } path)
            throw new InputException($"--out would overwrite {path}, which this command reads.");
        return this;
    }

    /// <summary>The result file is saved first and plots last, so that a misnamed plot loses nothing.</summary>
    public void Emit(Report report)
    {
        void Save(Func<Format, bool> wanted)
        {
            foreach (var path in Paths.Where(path => wanted(Report.FormatOf(path))))
                Files.Write(path, report.Render(Report.FormatOf(path), Plot));
        }

        Save(format => format == Format.Json);
        var colour = Format == Format.Text && !Console.IsOutputRedirected && !Messages.NoColour;
        Console.Out.Write(report.Render(Format, Plot, colour));
        Save(format => format is not (Format.Json or Format.Svg));
        Save(format => format == Format.Svg);
    }
}
