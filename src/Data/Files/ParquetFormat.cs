using System.Numerics;
using Parquet;
using Parquet.Schema;
using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>A Parquet table. Its flat columns of numbers are read, and one of text can name the runs.</summary>
internal sealed class ParquetFormat : IDataFormat
{
    public bool Recognises(DataSource source, DataOptions options) => source.StartsWith("PAR1\u0015");

    public DataSet Read(DataSource source, DataOptions options) => DataSource.ByLibrary("Parquet", () =>
    {
        var reader = ParquetReader.CreateAsync(source.Seekable(), leaveStreamOpen: true).Result;
        var groups = reader.Metadata!.RowGroups;
        if (groups.Sum(group => (double)group.TotalByteSize) > DataLimits.Bytes)
            throw DataLimits.TooManyBytes();
        var rows = groups.Sum(group => Math.Max(0, group.NumRows));
        var fields = reader.Schema.Fields.OfType<DataField>()
            .Where(field => !field.IsArray && !field.Name.StartsWith("__index_level_", StringComparison.Ordinal));
        return LoadedTable.Read([.. fields.Select(field => ColumnOf(reader, field, rows))], options);
    });

    private static LoadableColumn ColumnOf(ParquetReader reader, DataField field, long rows)
    {
        T[] Gathered<T>(Func<ParquetRowGroupReader, Memory<T>, ValueTask> read)
        {
            var (all, done) = (new T[rows], 0);
            for (var i = 0; i < reader.RowGroupCount; i++)
            {
                using var group = reader.OpenRowGroupReader(i);
                read(group, all.AsMemory(done, (int)group.RowCount)).AsTask().Wait();
                done += (int)group.RowCount;
            }

            return all;
        }

        double[] As<T>(Func<T, double> number) where T : struct => field.IsNullable
            ? Array.ConvertAll(Gathered<T?>((group, part) => group.ReadAsync(field, part)),
                cell => cell is { } value ? number(value) : double.NaN)
            : Array.ConvertAll(Gathered<T>((group, part) => group.ReadAsync(field, part)), cell => number(cell));
        double[] Numbers<T>() where T : struct, INumber<T> => As<T>(double.CreateChecked);
        Func<double[]>? numbers = Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => Numbers<double>,
            TypeCode.Single => Numbers<float>,
            TypeCode.Decimal => Numbers<decimal>,
            TypeCode.Int64 => Numbers<long>,
            TypeCode.Int32 => Numbers<int>,
            TypeCode.Int16 => Numbers<short>,
            TypeCode.SByte => Numbers<sbyte>,
            TypeCode.UInt64 => Numbers<ulong>,
            TypeCode.UInt32 => Numbers<uint>,
            TypeCode.UInt16 => Numbers<ushort>,
            TypeCode.Byte => Numbers<byte>,
            TypeCode.Boolean => () => As<bool>(flag => flag ? 1 : 0),
            _ => null,
        };
        DataColumn Labels() =>
            LoadableColumn.Labelled(field.Name, Gathered<string?>((group, part) => group.ReadAsync(field, part)));
        return new(
            field.Name, rows, numbers is null ? Labels : () => new(field.Name, numbers()))
        { IsText = numbers is null };
    }
}
