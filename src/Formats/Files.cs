using System.Text;

namespace SimOracle.Formats;

/// <summary>Reads and writes whole text files, with errors that a user can act on.</summary>
internal static class Files
{
    private const long MostBytes = 1L << 29;
    private const int MostLinks = 40;

    /// <summary>The text of a file in UTF-8, or in the encoding that its byte-order mark names.</summary>
    public static string ReadText(string path) => Attempt("read", path, () =>
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder, not a file.");
        if (!File.Exists(path))
            throw new InputException($"{path} does not exist.");
        if (new FileInfo(path).Length > MostBytes)
            throw new InputException($"{path} is larger than the limit of {MostBytes >> 20} MiB.");
        try
        {
            return File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            throw new InputException($"{path} is not UTF-8 text. Save it as UTF-8.");
        }
    });

    /// <summary>Fails now, rather than after the work, if the file could not be written.</summary>
    public static void CheckWritable(string path) => Attempt("write", path, () =>
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder, not a file.");
        var real = RealPath(path);
        if (!Directory.Exists(Path.GetDirectoryName(real)))
            throw new InputException($"cannot write {path}: its folder does not exist.");
        if (!IsWrittenInPlace(real))
            File.Create(Draft(real), 1, FileOptions.DeleteOnClose).Dispose();
        return path;
    });

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes beside the file and then renames, so that it is never seen half written.</summary>
    public static void Write(string path, Action<TextWriter> write) => Attempt("write", path, () =>
    {
        void WriteTo(string file)
        {
            using var stream = new FileStream(file, FileMode.Create, FileAccess.Write);
            using var writer = new StreamWriter(stream);
            write(writer);
            writer.Flush();
            stream.Flush(flushToDisk: true);
        }

        var real = RealPath(path);
        if (IsWrittenInPlace(real))
        {
            WriteTo(real);
            return path;
        }
        var draft = Draft(real);
        try
        {
            WriteTo(draft);
            File.Move(draft, real, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
        return path;
    });

    /// <summary>The full path, with every symbolic link in it followed. The file need not exist.</summary>
    public static string RealPath(string path, int linksLeft = MostLinks)
    {
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is not { } parent)
            return Path.GetFullPath(path);
        var folder = RealPath(parent, linksLeft);
        var file = Path.Combine(folder, Path.GetFileName(Path.GetFullPath(path)));
        return new FileInfo(file).LinkTarget is not { } target ? file
            : linksLeft > 0 ? RealPath(Path.Combine(folder, target), linksLeft - 1)
            : throw new InputException($"{path} is a symbolic link that leads in a circle.");
    }

    public static void CreateFolder(string path) => Attempt("create", path, () => Directory.CreateDirectory(path));

    /// <summary>A named pipe or a device has no length, and a rename would destroy it.</summary>
    private static bool IsWrittenInPlace(string path) => new FileInfo(path) is { Exists: true, Length: 0 };

    private static string Draft(string path) => $"{path}.{Path.GetRandomFileName()[..8]}.tmp";

    private static T Attempt<T>(string verb, string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot {verb} {path}: {error.Message}");
        }
    }
}
