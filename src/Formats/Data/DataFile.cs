using System.IO.Compression;
using System.Text;
using SimOracle.Harness;
using SimOracle.Harness.Samples;

namespace SimOracle.Formats.Data;

/// <summary>Reads a user's numbers, telling the kind of file by its first bytes and never by its name.</summary>
internal static class DataFile
{
    /// <summary>Files that people mistake for data we can read, by their first bytes as Latin-1.</summary>
    private static readonly (string Start, string Kind)[] Foreign =
    [
        ("PK\u0003\u0004", "a zip archive, such as .xlsx or .npz"), ("\u00d0\u00cf\u0011\u00e0", "an Excel workbook"),
        ("PAR1\u0015", "a Parquet file"), ("\u0089HDF", "an HDF5 file"), ("\u00fd7zXZ", "compressed with xz"),
        ("BZh91AY", "compressed with bzip2"), ("(\u00b5/\u00fd", "compressed with zstd"), ("%PDF", "a PDF file"),
    ];

    /// <summary>Reads a file, or standard input if the path is "-".</summary>
    public static DataSet Read(string path, DataOptions options)
    {
        if (path == "-")
            return Read(Console.OpenStandardInput(), "standard input", options);
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder. Name a file in it.");
        using var file = Open(path);
        return Read(file, path, options);
    }

    public static DataSet Read(Stream stream, string name, DataOptions options)
    {
        try
        {
            if (stream.CanSeek && stream.Length > DataLimits.Bytes)
                throw DataLimits.TooManyBytes();
            var input = new PeekedStream(stream);
            if (input.Start is [0x1f, 0x8b, ..])
                input = new PeekedStream(new GZipStream(input, CompressionMode.Decompress));
            var data = input.Start.StartsWith(NpyHeader.Magic)
                ? NpyReader.Read(input, options)
                : new TextTableReader(new LineReader(AsBytesOfText(input)), options).Read();
            return data with { Source = name };
        }
        catch (InvalidDataException)
        {
            throw new InputException($"{name}: the gzip data is damaged or cut short. Copy or compress it again.");
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            throw new InputException($"{name}: {error.Message}");
        }
    }

    private static FileStream Open(string path)
    {
        try
        {
            // A spreadsheet or a running simulation may still have the file open.
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"There is no file \"{path}\". Give a path, or - for standard input.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {error.Message}");
        }
    }

    /// <summary>Turns UTF-16 and UTF-32 into UTF-8, so that a line end is one byte in whatever is read.</summary>
    private static Stream AsBytesOfText(PeekedStream input)
    {
        var start = Encoding.Latin1.GetString(input.Start);
        if (Foreign.FirstOrDefault(file => start.StartsWith(file.Start, StringComparison.Ordinal)).Kind is { } kind)
            throw new InputException($"it is {kind}. Save the numbers as CSV or .npy, plain or gzipped.");
        var wide = input.Start switch
        {
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        return wide is null ? input : Encoding.CreateTranscodingStream(input, wide, Encoding.UTF8);
    }
}
