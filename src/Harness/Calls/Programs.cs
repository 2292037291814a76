namespace SimOracle.Harness.Calls;

/// <summary>Finds programs, and words commands for the system's shell.</summary>
internal static class Programs
{
    /// <summary>Every program of this name on the path, in order; or the file itself if the name is a path.</summary>
    public static IEnumerable<string> Find(string name)
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = Path.GetFileName(name) != name
            ? [""]
            : path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return folders.SelectMany(folder => endings.Select(ending => Path.Combine(folder, name + ending)))
            .Where(File.Exists)
            .Select(Path.GetFullPath);
    }

    public static string[] InShell(string command) =>
        OperatingSystem.IsWindows() ? ["cmd.exe", "/c", command] : ["/bin/sh", "-c", command];

    /// <summary>Whether an exit status is the shell's way of saying that it could not run the command.</summary>
    public static bool IsNotFound(int status) => OperatingSystem.IsWindows() ? status == 9009 : status is 126 or 127;

    /// <summary>A word as a POSIX shell must be given it.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:=,+".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
