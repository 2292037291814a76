using System.IO.Compression;
using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>NumPy's .npz, a zip archive of .npy arrays. If all have chains and draws as their first two dimensions,
/// they
/// are a sampler's parameters. Otherwise each is one series or several.</summary>
internal sealed class NpzFormat : IDataFormat
{
    public bool Recognises(DataSource source, DataOptions options) => source.StartsWith("PK\u0003\u0004")
        && source.Bytes.Start is { Length: > 30 } start
        && source.Head.AsSpan(30, Math.Min(start[26] + 256 * start[27], source.Head.Length - 30)).EndsWith(".npy");

    public DataSet Read(DataSource source, DataOptions options) => DataSource.ByLibrary("a .npz archive", () =>
    {
        using var archive = new ZipArchive(source.Seekable(), ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)entry.Length) > DataLimits.Bytes)
            throw DataLimits.TooManyBytes();
        var found = archive.Entries.Select(
            entry => (Name: Path.GetFileNameWithoutExtension(entry.Name), Array: ArrayIn(entry))).ToList();
        List<NamedArray> arrays = [.. found.Select(one => one.Array).OfType<NamedArray>()];
        if (archive.Entries is [var only] && (arrays is [] || only.Name == "arr_0.npy"))
            return NpyFormat.Read(only.Open(), options);
        var left = found.Where(one => one.Array is null).Select(one => one.Name).ToList();
        string[] notes = left.Count == 0 ? [] : [$"Left out, as not series of numbers: {Quoted.List(left)}."];
        var areChains = arrays is [{ Shape: [var first, var second, ..] }, ..]
            && arrays.TrueForAll(array => array.Shape is [var one, var two, ..] && (one, two) == (first, second))
            && (first < second || arrays.Exists(array => array.Shape.Length > 2));
        return areChains
            ? ArrayTable.OfChains(arrays, options, chainAxis: null, notes)
            : ArrayTable.OfSeries(arrays, options, notes);
    });

    private static NamedArray? ArrayIn(ZipArchiveEntry entry)
    {
        double[] Values()
        {
            using var again = entry.Open();
            return NpyReader.ReadWhole(again, NpyHeader.Read(again));
        }

        try
        {
            using var stream = entry.Open();
            return NpyHeader.Read(stream) is { Shape.Length: > 0, Fields: [("", _)] } header
                && !header.Shape.Contains(0)
                ? new(
                    Path.GetFileNameWithoutExtension(entry.Name), header.Shape, Values)
                { IsByColumn = header.ByColumn }
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
