using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>NumPy's .npy: a vector, a matrix, records, or three or more dimensions with chains and draws first.
/// </summary>
internal sealed class NpyFormat : IDataFormat
{
    public bool Recognises(DataSource source, DataOptions options) => source.Bytes.Start.StartsWith(NpyHeader.Magic);

    public DataSet Read(DataSource source, DataOptions options) => Read(source.Bytes, options);

    public static DataSet Read(Stream stream, DataOptions options)
    {
        var header = NpyHeader.Read(stream);
        if (header.Shape.Length == 0)
            throw new InputException(
                "the array has 0 dimensions. Save a vector, or a matrix with a column for each series.");
        if (header.Shape.Contains(0))
            throw new InputException("the array is empty.");
        if (options.Layout == SeriesLayout.Wrapped)
            throw new InputException("--layout wrapped is for text. Flatten the array, and save it again.");
        if (header.Shape.Length <= 2)
            return NpyReader.Read(stream, options.Layout == SeriesLayout.Rows ? header.Transposed() : header, options);
        NamedArray array =
            new("", header.Shape, () => NpyReader.ReadWhole(stream, header)) { IsByColumn = header.ByColumn };
        return ArrayTable.OfChains([array], options, chainAxis: null);
    }
}
