using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>An Excel workbook. One sheet is written out as text, so that its header and titles are found as in any
/// table, and a line's number is its row's.</summary>
internal sealed class WorkbookFormat : IDataFormat
{
    /// <summary>The library holds all of a workbook's text in memory.</summary>
    private const long MostSharedText = 1 << 28;

    public bool Recognises(DataSource source, DataOptions options) =>
        source.StartsWith("PK\u0003\u0004") || source.StartsWith("\u00d0\u00cf\u0011\u00e0");

    public DataSet Read(DataSource source, DataOptions options)
    {
        using var text = DataSource.Temporary();
        var note = DataSource.ByLibrary("an Excel workbook", () => WriteSheet(source, options.Sheet, text));
        text.Position = 0;
        var data = new TextTableReader(
            new(text), options with { Delimiter = '\t', DecimalMark = options.DecimalMark ?? '.' }).Read();
        return note is null ? data : data with { Notes = [note, .. data.Notes] };
    }

    /// <summary>Writes the sheet that is asked for, or else the first with a number. Gives a note if there are others.
    /// </summary>
    private static string? WriteSheet(DataSource source, string? wanted, Stream text)
    {
        if (source.StartsWith("PK"))
            CheckArchive(source.Seekable());
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var book = ExcelReaderFactory.CreateReader(source.Seekable(), new() { LeaveOpen = true });
        var names = new List<string>();
        do
        {
            names.Add(book.Name);
            var isWanted = book.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase) || wanted == $"{names.Count}";
            if ((wanted is null || isWanted) && (WriteRows(book, text) || isWanted))
            {
                return book.ResultsCount > 1 && wanted is null
                    ? $"Of {book.ResultsCount} sheets, {Quoted.Cell(book.Name)} is read. --sheet chooses another."
                    : null;
            }
        }
        while (book.NextResult());
        throw new InputException(
            $"{(wanted is null ? "no sheet has a number" : $"there is no sheet {Quoted.Cell(wanted)}")}. The sheets "
                + $"are {Quoted.List(names)}.");
    }

    private static void CheckArchive(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
            throw new InputException("it is a zip archive, but neither a workbook nor a .npz file. Unpack it.");
        if (archive.Entries.Sum(entry => (double)entry.Length) > DataLimits.Bytes)
            throw DataLimits.TooManyBytes();
        if (archive.Entries.Any(entry => entry.Name.StartsWith("sharedStrings", StringComparison.OrdinalIgnoreCase)
            && entry.Length > MostSharedText))
            throw new InputException("it has more than the limit of 256 MiB of text. Save the numbers as CSV.");
    }

    /// <summary>Whether any cell is a number.</summary>
    private static bool WriteRows(IExcelDataReader sheet, Stream text)
    {
        text.SetLength(0);
        using var writer = new StreamWriter(text, leaveOpen: true);
        var hasNumber = false;
        while (sheet.Read())
        {
            for (var i = 0; i < sheet.FieldCount; i++)
            {
                var value = sheet.GetValue(i);
                hasNumber |= value is double;
                var cell = string.Concat(
                    Convert.ToString(value, CultureInfo.InvariantCulture)!.Select(c => char.IsControl(c) ? ' ' : c));
                writer.Write(cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell);
                writer.Write(i < sheet.FieldCount - 1 ? "\t" : "");
            }

            writer.Write('\n');
            if (text.Position > DataLimits.Bytes)
                throw DataLimits.TooManyBytes();
        }

        return hasNumber;
    }
}
