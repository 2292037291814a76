using System.Text.RegularExpressions;

namespace SimOracle.Formats.Documents;

/// <summary>A fragment to \input into a paper that loads booktabs. Figures are left out.</summary>
internal static partial class Latex
{
    /// <summary>A word of prose may break past this many digits, so that it fits any line.</summary>
    private const int LongestWord = 24;

    public static string Render(Document document)
    {
        List<string> parts = [$"% {Printable.Line(document.Title)}\n% Needs \\usepackage{{booktabs}}"];
        var (waiting, labels) = (new List<Block>(), new HashSet<string>());
        foreach (var block in document.Blocks)
        {
            // A heading becomes the caption of a table that follows it.
            if (block is Table table)
            {
                var heading = waiting.OfType<Heading>().FirstOrDefault()?.Text;
                var name = string.Join(": ", new[] { document.Title, heading }.Where(text => text?.Length > 0));
                string[] caption =
                [
                    name.TrimEnd('.') + ".", .. waiting.OfType<Paragraph>().Select(paragraph => paragraph.Text),
                    document.HasOnlyTables ? table.Notes : "",
                ];
                parts.Add(LatexTable.Render(table, Prose(string.Join(' ', caption).Trim()), NewLabel(name, labels)));
                waiting.Clear();
                continue;
            }
            if (block is not Paragraph { IsPartOfTable: true })
            {
                parts.AddRange(waiting.Select(Render));
                waiting.Clear();
            }
            if (block is Heading or Paragraph { IsPartOfTable: true })
                waiting.Add(block);
            else
                parts.Add(Render(block));
        }
        return DocumentWriter.Stack(parts);
    }

    private static string Render(Block block) => block switch
    {
        Conclusion finding => Ragged(@"\bfseries ", Prose(finding.Text)),
        Heading heading => $@"\subsection*{{\raggedright {Prose(heading.Text)}}}",
        Paragraph paragraph => Ragged("", Prose(paragraph.Text)),
        Code code => string.Join('\n',
            Printable.Lines(code.Text).Select(line => Ragged(@"\ttfamily ", LatexText.Breakable(line, LongestWord)))),
        _ => "",
    };

    private static string Prose(string text) => LatexText.Breakable(LatexText.Greek(text), LongestWord);

    /// <summary>Specs and numbers cannot be hyphenated, so justified lines would stick out.</summary>
    private static string Ragged(string style, string text) => $@"{{\raggedright {style}{text}\par}}\smallskip";

    private static string NewLabel(string name, HashSet<string> taken)
    {
        var stem = "tab:" + string.Join('-', LabelWord().Matches(name.ToLowerInvariant()).Select(word => word.Value));
        return Enumerable.Range(1, taken.Count + 1).Select(i => i == 1 ? stem : $"{stem}-{i}").First(taken.Add);
    }

    [GeneratedRegex("[a-z0-9]+")]
    private static partial Regex LabelWord();
}
