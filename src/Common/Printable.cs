using System.Globalization;
using System.Text;

namespace SimOracle.Common;

/// <summary>Makes users' text safe to show: no character in it can move a cursor or reorder a line.</summary>
internal static class Printable
{
    private const int MostQuoted = 300;

    /// <summary>Foreign text made fit for a message: one line, of modest length.</summary>
    public static string Excerpt(string text)
    {
        var line = new StringBuilder();
        foreach (var rune in text.Trim().EnumerateRunes())
        {
            if (line.Length >= MostQuoted)
                return line + "…";
            if (!Rune.IsControl(rune) && !Rune.IsWhiteSpace(rune))
                line.Append(rune.ToString());
            else if (line is not [.., ' '])
                line.Append(' ');
        }
        return line.ToString();
    }

    /// <summary>The text on one line, with control characters spelt out as \u001b and so on.</summary>
    public static string Line(string text)
    {
        var line = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.Value is '\n' or '\r' or '\t' or 0x2028 or 0x2029)
                line.Append(' ');
            else if (Rune.IsControl(rune) || rune.Value is >= 0x202A and <= 0x202E or >= 0x2066 and <= 0x2069
                or 0xFFFE or 0xFFFF)
                line.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:x4}");
            else
                line.Append(rune.ToString());
        }
        return line.ToString();
    }

    public static string[] Lines(string text) => [.. text.ReplaceLineEndings("\n").Split('\n').Select(Line)];

    /// <summary>The columns that text takes in a terminal: none for an accent, two for an East Asian letter.</summary>
    public static int Width(string text)
    {
        var width = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            if (Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.NonSpacingMark or UnicodeCategory.Format))
                width += IsWide(rune.Value) ? 2 : 1;
        }
        return width;
    }

    private static bool IsWide(int code) =>
        code is >= 0x2E80 and <= 0xA4CF or >= 0xAC00 and <= 0xD7A3 or >= 0xFF01 and <= 0xFF60
            or >= 0x1F300 and <= 0x1FAFF;
}
