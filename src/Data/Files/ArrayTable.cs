using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>An array of numbers in a file, which is read when it is first wanted.</summary>
/// <param name="Name">Empty for the only array of a file.</param>
/// <param name="Shape">The size of each dimension.</param>
/// <param name="Read">Gives all its values.</param>
internal sealed record NamedArray(string Name, long[] Shape, Func<double[]> Read)
{
    /// <summary>Whether the first index varies fastest, as in Fortran.</summary>
    public bool IsByColumn { get; init; }

    public double Count => Shape.Aggregate(1.0, (product, size) => product * size);

    public long Stride(int axis) => (IsByColumn ? Shape[..axis] : Shape[(axis + 1)..]).Aggregate(1L, (a, b) => a * b);
}

/// <summary>Makes columns of arrays: one for each place in the dimensions that are not those of draws and chains.
/// </summary>
internal static class ArrayTable
{
    /// <summary>Each array has the draws of a series in its first dimension.</summary>
    public static DataSet OfSeries(
        IReadOnlyList<NamedArray> arrays, DataOptions options, params IEnumerable<string> notes) =>
        LoadedTable.Read(Columns(arrays, options.Layout == SeriesLayout.Rows ? null : [0]), options, notes);

    /// <summary>Each array has chains and draws in its first two dimensions, in either order. Unless the format or
    /// the user says which, the shorter is that of the chains.</summary>
    public static DataSet OfChains(
        IReadOnlyList<NamedArray> arrays, DataOptions options, int? chainAxis, params IEnumerable<string> notes)
    {
        if ((options.Run ?? options.Restart) is not null)
            throw new InputException(
                "its arrays are divided into chains already, so --run and --restart do not apply.");
        var shape = arrays[0].Shape;
        var axis = chainAxis ?? options.Layout switch
        {
            SeriesLayout.Rows => 0,
            SeriesLayout.Columns => 1,
            _ => shape[0] <= shape[1] ? 0 : 1,
        };
        var (chains, draws) = (shape[axis], shape[1 - axis]);
        var data = LoadedTable.Read(Columns(arrays, [axis, 1 - axis]), options, notes);
        var reading = $"The array is read as {chains} chain(s) of {draws} draws.";
        var isUnsure = chainAxis is null && options.Layout is null && draws < 4 * chains;
        return data with
        {
            Run = chains > 1 ? ChainJoin.Numbers((int)chains, (int)draws) : null,
            AreChains = chains > 1,
            Notes = chainAxis is null && !isUnsure ? [reading, .. data.Notes] : data.Notes,
            Doubts = isUnsure
                ? [$"{reading} Give --layout rows if the chains come first in its shape, or columns if the draws do.",
                    .. data.Doubts]
                : data.Doubts,
        };
    }

    /// <summary>A column runs along the given axes, the first of them slowest; or if none is given, along the last.
    /// </summary>
    private static List<LoadableColumn> Columns(IReadOnlyList<NamedArray> arrays, int[]? along)
    {
        if (arrays.Sum(array => array.Count / (along ?? [array.Shape.Length - 1])
            .Aggregate(1.0, (n, axis) => n * array.Shape[axis])) is > DataLimits.ColumnsOffered and var offered)
            throw DataLimits.TooManyColumns((long)Math.Min(offered, 1e18));

        // The columns of an array are loaded one after another, so only the latest array is kept.
        (NamedArray? Array, double[] Values) latest = (null, []);
        double[] ValuesOf(NamedArray array) => (latest = ReferenceEquals(latest.Array, array) ? latest
            : array.Count <= DataLimits.Values ? (array, array.Read()) : throw DataLimits.TooManyValues()).Values;
        return [.. arrays.SelectMany(array => ColumnsOf(array, along ?? [array.Shape.Length - 1], ValuesOf))];
    }

    private static IEnumerable<LoadableColumn> ColumnsOf(
        NamedArray array, int[] along, Func<NamedArray, double[]> valuesOf)
    {
        IEnumerable<long[]> Places(IEnumerable<int> axes) => axes.Aggregate(
            (IEnumerable<long[]>)[[]],
            (places, axis) => places.SelectMany(
                place => Enumerable.Range(0, (int)array.Shape[axis]).Select(i => (long[])[.. place, i])));
        int[] across = [.. Enumerable.Range(0, array.Shape.Length).Except(along)];
        var (inner, outer) = (array.Shape[along[^1]], along.Length > 1 ? array.Shape[along[0]] : 1);
        foreach (var (number, place) in Places(across).Index())
        {
            var name = array.Name.Length == 0 ? $"{number + 1}" : place is []
                ? array.Name
                : $"{array.Name}[{string.Join(',', place)}]";
            DataColumn Load()
            {
                var (all, start) =
                    (valuesOf(array), place.Zip(across, (index, axis) => index * array.Stride(axis)).Sum());
                var (values, near, far) = (new double[outer * inner], array.Stride(along[^1]), array.Stride(along[0]));
                for (long i = 0; i < values.Length; i++)
                    values[i] = all[start + i / inner * far + i % inner * near];
                return new(name, values);
            }

            yield return new(name, (long)Math.Min((double)outer * inner, 1e18), Load) { Family = array.Name };
        }
    }
}
