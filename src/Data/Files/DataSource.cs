using System.IO.Compression;
using System.Text;

namespace SimOracle.Data.Files;

/// <summary>A file that is about to be read, once: decompressed, and as UTF-8 if it is text.</summary>
internal sealed class DataSource : IDisposable
{
    private readonly Stream original;
    private readonly bool isAsItWas;
    private FileStream? copy;

    public DataSource(Stream stream, string name)
    {
        if (stream.CanSeek && stream.Length > DataLimits.Bytes)
            throw DataLimits.TooManyBytes();
        (original, Name) = (stream, name);
        var first = Bytes = new PeekedStream(stream);
        if (Bytes.Start is [0x1f, 0x8b, ..])
            Bytes = new(new GZipStream(Bytes, CompressionMode.Decompress));
        if (WideEncoding(Bytes.Start) is { } wide)
            Bytes = new(Encoding.CreateTranscodingStream(Bytes, wide, Encoding.UTF8));
        isAsItWas = Bytes == first;
        Head = Encoding.Latin1.GetString(Bytes.Start is [0xef, 0xbb, 0xbf, .. var rest] ? rest : Bytes.Start);
    }

    /// <summary>Its path, or "standard input".</summary>
    public string Name { get; }

    /// <summary>The other files of the same command.</summary>
    public IReadOnlyList<string> Companions { get; init; } = [];

    public PeekedStream Bytes { get; }

    /// <summary>Its first bytes, as Latin-1.</summary>
    public string Head { get; }

    /// <summary>The whole lines among those that hold something.</summary>
    public IEnumerable<string> HeadLines =>
        Head.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public bool StartsWith(string text) => Head.StartsWith(text, StringComparison.Ordinal);

    /// <summary>The bytes for a library that must seek. A pipe is first copied to a temporary file.</summary>
    public Stream Seekable()
    {
        var stream = isAsItWas && original.CanSeek ? original : copy ??= Temporary();
        if (stream == copy)
            Bytes.CopyTo(copy);
        stream.Position = 0;
        return stream;
    }

    /// <summary>A file that is deleted when it is closed.</summary>
    public static FileStream Temporary() => new(
        Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16,
        FileOptions.DeleteOnClose);

    /// <summary>Runs a library's reader. They report damage by exceptions of every type.</summary>
    public static T ByLibrary<T>(string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(
                $"it cannot be read as {kind}; it may be damaged or cut short. "
                    + $"{Quoted.Cell(error.GetBaseException().Message)}");
        }
    }

    public void Dispose() => copy?.Dispose();

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xff, 0xfe, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
