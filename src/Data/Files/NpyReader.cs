using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>Reads the values of a NumPy .npy file.</summary>
internal sealed class NpyReader(Stream stream)
{
    private readonly byte[] block = new byte[1 << 16];
    private int next, end;

    public static DataSet Read(Stream stream, NpyHeader header, DataOptions options)
    {
        var (columns, rows) = (header.Columns(), header.Shape[0]);
        var choice = new ColumnChoice(
            [
                .. columns.Index().Where(column => column.Item is not ("", { Kind: 'V' }))
                    .Select(column => new FileColumn(
                    column.Index, column.Item.Name, column.Item.Type.IsNumber
                        ? Content.Numbers
                        : Content.Text) { HoldsCodes = column.Item.Type.Kind is 'i' or 'u' }),
            ],
            options);
        if (choice.All.FirstOrDefault(column => column.Content == Content.Text) is { } text)
            throw new InputException($"column {Quoted.Cell(text.Name)} does not hold real numbers.");
        if (rows > DataLimits.Values / choice.All.Count)
            throw DataLimits.TooManyValues();
        var values = new double[]?[columns.Count];
        foreach (var column in choice.All)
            values[column.Index] = GC.AllocateUninitializedArray<double>((int)rows);
        new NpyReader(stream).Fill(values, [.. columns.Select(column => column.Type)], (int)rows, header.ByColumn);
        var mayEndEarly = options.UnequalLengths && choice.All.Count == choice.Values.Count && values.Length > 1;
        var data =
            choice.Assemble(column => Finite(new(column.Name, values[column.Index]!), mayEndEarly, choice.Notes));
        return header.Shape.Length == 2 ? LayoutDoubts.AddTo(data, options) : data;
    }

    /// <summary>All the values of a plain array, in the file's order. Their count is within the limit.</summary>
    public static double[] ReadWhole(Stream stream, NpyHeader header)
    {
        var values = GC.AllocateUninitializedArray<double>((int)header.Shape.Aggregate((a, b) => a * b));
        new NpyReader(stream).Fill([values], [header.Fields[0].Type], values.Length, byColumn: true);
        return values;
    }

    /// <summary>An array has no empty cells, so a short run is padded with NaN.</summary>
    private static DataColumn Finite(DataColumn column, bool mayEndEarly, List<string> notes)
    {
        var values = column.Values;
        var bad = Array.FindIndex(values, value => !double.IsFinite(value));
        if (bad < 0)
            return column;
        if (!mayEndEarly || bad == 0 || !values.Skip(bad).All(double.IsNaN))
        {
            throw new InputException($"row {bad + 1}, column {Quoted.Cell(column.Name)}: the value is "
                + (double.IsNaN(values[bad]) ? "missing (NaN)." : "infinite."));
        }
        notes.Add($"Column {Quoted.Cell(column.Name)} ends after {bad} values; the rest is NaN.");
        return column with { Values = values[..bad] };
    }

    private void Fill(double[]?[] values, NpyType[] types, int rows, bool byColumn)
    {
        var (outer, inner) = byColumn ? (values.Length, rows) : (rows, values.Length);
        for (var i = 0; i < outer; i++)
        {
            for (var j = 0; j < inner; j++)
            {
                var (row, column) = byColumn ? (j, i) : (i, j);
                if (!Has(types[column].Size))
                    throw new InputException($"it is cut short: its header promises {rows} rows.");
                values[column]?[row] = types[column].Decode(block.AsSpan(next));
                next += types[column].Size;
            }
        }
        if (Has(1))
            throw new InputException("more data follows the array. Save one array in a file.");
    }

    private bool Has(int size)
    {
        if (end - next < size)
        {
            block.AsSpan(next..end).CopyTo(block);
            (end, next) = (end - next, 0);
            end += stream.ReadAtLeast(block.AsSpan(end), size - end, throwOnEndOfStream: false);
        }
        return end - next >= size;
    }
}
