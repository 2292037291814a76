using System.Text;

namespace SimOracle.Formats;

/// <summary>Reads and writes whole text files, with errors that a user can act on.</summary>
internal static class Files
{
    private const long MostBytes = 1L << 29;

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
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException($"cannot write {path}: its folder does not exist.");
        File.Create(Draft(path), 1, FileOptions.DeleteOnClose).Dispose();
        return path;
    });

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes beside the file and then renames, so that it is never seen half written.</summary>
    public static void Write(string path, Action<TextWriter> write) => Attempt("write", path, () =>
    {
        var draft = Draft(path);
        try
        {
            using (var stream = File.Create(draft))
            using (var writer = new StreamWriter(stream))
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
        return path;
    });

    public static void CreateFolder(string path) => Attempt("create", path, () => Directory.CreateDirectory(path));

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
