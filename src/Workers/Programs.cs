using System.Diagnostics;

namespace SimOracle.Workers;

/// <summary>Finds programs, and words commands for the system's shell.</summary>
internal static class Programs
{
    /// <summary>Every program with one of these names, in the order of the path; or the file itself if the name is a
    /// path.</summary>
    public static IEnumerable<string> Find(params string[] names)
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = Path.GetFileName(names[0]) != names[0]
            ? [""]
            : path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return from folder in folders
               from name in names
               from ending in endings
               let file = Path.Combine(folder, name + ending)
               where File.Exists(file)
               select Path.GetFullPath(file);
    }

    /// <summary>.NET would escape the quotes of a command in a way that cmd.exe does not undo.</summary>
    public static ProcessStartInfo StartInfo(IReadOnlyList<string> command) => command is ["cmd.exe", "/c", var line]
        ? new("cmd.exe", $"/d /s /c \"{line}\"")
        : new(command[0], command.Skip(1));

    public static string[] InShell(string command) =>
        OperatingSystem.IsWindows() ? ["cmd.exe", "/c", command] : ["/bin/sh", "-c", command];

    /// <summary>Whether an exit status is the shell's way of saying that it could not run the command.</summary>
    /// <remarks>cmd.exe may exit with a plain 1, after a message that starts with the command in single quotes.
    /// </remarks>
    public static bool IsNotFound(int status, string command, string epitaph) => OperatingSystem.IsWindows()
        ? status == 9009
            || epitaph.StartsWith($"exit status 1: '{command.Trim().Split(' ')[0]}", StringComparison.Ordinal)
        : status is 126 or 127;
}
