using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace SimOracle.Harness.Calls;

/// <summary>What passes between us and a candidate's process. docs/candidates.md describes it for users.</summary>
internal static class WireProtocol
{
    public const string Ready = "@ready", Ok = "@ok", Error = "@error", Wrong = "@wrong", Changed = "@changed";

    /// <summary>The most that is kept of one line, or of a plain program's output.</summary>
    public const int MostCharacters = 1 << 20;

    private const int MostQuoted = 300;

    public delegate void Encoder(IBufferWriter<byte> request, ReadOnlySpan<double> data, int columns, double level);

    /// <summary>For our own drivers: level, length, columns and the data, all as native doubles.</summary>
    public static void Binary(IBufferWriter<byte> request, ReadOnlySpan<double> data, int columns, double level)
    {
        request.Write(MemoryMarshal.AsBytes<double>([level, data.Length / columns, columns]));
        request.Write(MemoryMarshal.AsBytes(data));
    }

    /// <summary>A line with level, length and columns, then the plain form.</summary>
    public static void Lines(IBufferWriter<byte> request, ReadOnlySpan<double> data, int columns, double level)
    {
        Write(request, level, ' ');
        Write(request, data.Length / columns, ' ');
        Write(request, columns, '\n');
        Plain(request, data, columns);
    }

    /// <summary>A line for each observation, with a number for each output.</summary>
    public static void Plain(IBufferWriter<byte> request, ReadOnlySpan<double> data, int columns)
    {
        var length = data.Length / columns;
        for (var i = 0; i < length; i++)
        {
            for (var column = 0; column < columns; column++)
                Write(request, data[column * length + i], column == columns - 1 ? '\n' : ' ');
        }
    }

    /// <summary>The numbers in a text, or null if it holds anything else.</summary>
    public static double[]? Numbers(string text)
    {
        var words = text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var numbers = new double[words.Length];
        for (var i = 0; i < words.Length; i++)
        {
            if (Number(words[i].TrimEnd(',')) is not { } number)
                return null;
            numbers[i] = number;
        }
        return numbers;
    }

    /// <summary>The rest of a line that starts with a keyword, or null if it does not.</summary>
    public static string? After(string keyword, string line) =>
        line.StartsWith(keyword, StringComparison.Ordinal)
        && (line.Length == keyword.Length || line[keyword.Length] == ' ')
            ? line[keyword.Length..].Trim()
            : null;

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

    private static double? Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
        : word.ToLowerInvariant() switch
        {
            "na" => double.NaN,
            "inf" or "+inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            _ => null,
        };

    private static void Write(IBufferWriter<byte> request, double value, char after)
    {
        var room = request.GetSpan(32);
        value.TryFormat(room, out var written, provider: CultureInfo.InvariantCulture);
        room[written] = (byte)after;
        request.Advance(written + 1);
    }
}
