using System.Text.RegularExpressions;

namespace SimOracle.Formats.Documents;

/// <summary>Breaks text into lines, never inside a number or between a number and its error.</summary>
internal static partial class Wrapping
{
    private const string Number = @"-?\d{1,17}(,\d{3}|\.\d{1,24}| ± \d{1,17}|\)?[eE][-+]?\d{1,3}){0,8}",
        Letter = @"[\ud800-\udbff]?.\p{M}?";

    public static IEnumerable<string> Words(string line) => Space().Split(line);

    public static IEnumerable<string> Lines(
        string text, double room, Func<string, double> width, bool cutsWords = true) =>
        Printable.Lines(text).SelectMany(paragraph => Fill(
            from word in Words(paragraph)
            from piece in (cutsWords ? Pieces(word, room, width) : [word]).Index()
            select (piece.Index == 0 ? " " : "", piece.Item),
            room, width));

    /// <summary>A word in parts that fit: whole if it can be, then cut after punctuation, then anywhere.</summary>
    public static IEnumerable<string> Pieces(string word, double room, Func<string, double> width) =>
        width(word) <= room ? [word] : Phrase().Matches(word).SelectMany(phrase => width(phrase.Value) <= room
            ? [phrase.Value]
            : Fill(phrase.Groups["atom"].Captures.Select(atom => ("", atom.Value)), room, width));

    private static IEnumerable<string> Fill(
        IEnumerable<(string Before, string Text)> pieces, double room, Func<string, double> width)
    {
        string? line = null;
        foreach (var (before, text) in pieces)
        {
            if (line is not null && width(line + before + text) > room)
            {
                yield return line;
                line = null;
            }
            line = line is null ? text : line + before + text;
        }
        yield return line ?? "";
    }

    [GeneratedRegex("(?<!±) (?!±)")]
    private static partial Regex Space();

    /// <summary>Numbers and single letters, up to a mark of punctuation.</summary>
    [GeneratedRegex($@"(?<atom>{Number}|{Letter})+?((?<=[,:/(]|[a-z]-)|$)")]
    private static partial Regex Phrase();
}
