using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using SimOracle.Data;
using SimOracle.Data.Files;
using SimOracle.Harness.Samples;

namespace SimOracle.Properties.Formats;

/// <summary>Data files made in memory.</summary>
internal static class Samples
{
    public static DataSet Read(string text, DataOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static DataSet Read(byte[] bytes, DataOptions? options = null) =>
        DataFile.Read(new MemoryStream(bytes), "data", options ?? new());

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    /// <summary>A version 1 .npy file of doubles, laid out as NumPy's format specification says.</summary>
    public static byte[] Npy(string shape, params double[] values)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}, }}\n");
        var data = new byte[8 * values.Length];
        for (var i = 0; i < values.Length; i++)
            BinaryPrimitives.WriteDoubleLittleEndian(data.AsSpan(8 * i), values[i]);
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. data];
    }
}
