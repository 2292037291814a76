using System.Globalization;

namespace SimOracle.Formats.Documents;

/// <summary>Records for programs and spreadsheets, with numbers at full precision. They are quoted as in RFC 4180,
/// but lines end in LF alone.</summary>
internal static class Csv
{
    public static string Render(Document document) => document.Records is { } records
        ? Render(records) + "\n"
        : DocumentWriter.Stack(document.Blocks.OfType<Table>().Select(Render));

    private static string Render(Table table) => string.Join('\n', [
        string.Join(',', table.Columns.Select(column => Field(column.FullHeader))),
        .. table.Rows.Select(row => string.Join(',', row.Select(Field)))]);

    private static string Field(Cell cell) =>
        cell.Value?.ToString("R", CultureInfo.InvariantCulture) ?? Field(cell.InRecords ?? cell.Text);

    /// <summary>A leading apostrophe keeps a spreadsheet from running text as a formula.</summary>
    private static string Field(string text)
    {
        text = Printable.Line(text);
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
