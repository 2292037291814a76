using System.Numerics;
using PureHDF;
using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>The netCDF-4 of ArviZ, which is HDF5. Each variable of the group "posterior" has chains and then draws as
/// its first dimensions. In a file with no such group, each array at the top is one series or several.</summary>
internal sealed class NetCdfFormat : IDataFormat
{
    private const string Posterior = "posterior";

    public bool Recognises(DataSource source, DataOptions options) => source.StartsWith("\u0089HDF");

    public DataSet Read(DataSource source, DataOptions options) => DataSource.ByLibrary("netCDF or HDF5", () =>
    {
        using var file = H5File.Open(source.Seekable(), leaveOpen: true);
        var group = file.LinkExists(Posterior) ? file.Get(Posterior) as IH5Group : null;
        List<NamedArray> arrays =
            [.. (group ?? file).Children().OfType<IH5Dataset>().Select(ArrayOf).OfType<NamedArray>()];
        if (group is null)
        {
            return arrays.Count > 0 ? ArrayTable.OfSeries(arrays, options) : throw new InputException(
                $"it has no group \"{Posterior}\", and no array of numbers at its top. Its groups are "
                + $"{Quoted.List([.. file.Children().Select(child => child.Name)])}.");
        }

        long SizeOf(string dimension) =>
            group.LinkExists(dimension) && group.Dataset(dimension).Space.Dimensions is [var size]
            ? (long)size
            : throw new InputException($"its posterior has no dimension \"{dimension}\".");
        long[] expected = [SizeOf("chain"), SizeOf("draw")];
        var (draws, others) =
            (arrays.FindAll(array => array.Shape.Take(2).SequenceEqual(expected)), arrays.Select(array => array.Name));
        var left = others.Except(draws.Select(array => array.Name)).ToList();
        return draws.Count == 0 ? throw new InputException("its posterior has no variable over chains and draws.")
            : ArrayTable.OfChains(draws, options, chainAxis: 0,
                left.Count == 0 ? [] : [$"Left out, as not over chains and then draws: {Quoted.List(left)}."]);
    });

    /// <summary>Null for text, and for the coordinates of a dimension.</summary>
    private static NamedArray? ArrayOf(IH5Dataset data)
    {
        double[] As<T>() where T : unmanaged, INumber<T> => Array.ConvertAll(data.Read<T[]>(), double.CreateChecked);
        var isSigned = data.Type.Class == H5DataTypeClass.FixedPoint && data.Type.FixedPoint.IsSigned;
        Func<double[]>? read = (data.Type.Class, data.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => () => data.Read<double[]>(),
            (H5DataTypeClass.FloatingPoint, 4) => As<float>,
            (H5DataTypeClass.FixedPoint, 8) => isSigned ? As<long> : As<ulong>,
            (H5DataTypeClass.FixedPoint, 4) => isSigned ? As<int> : As<uint>,
            (H5DataTypeClass.FixedPoint, 2) => isSigned ? As<short> : As<ushort>,
            (H5DataTypeClass.FixedPoint, 1) => isSigned ? As<sbyte> : As<byte>,
            _ => null,
        };
        var shape = Array.ConvertAll(data.Space.Dimensions, size => (long)Math.Min(size, long.MaxValue));
        return read is null || shape is [] || shape.Contains(0) || data.AttributeExists("CLASS")
            ? null
            : new(data.Name, shape, read);
    }
}
