namespace SimOracle.Cli;

internal static class Self
{
    /// <summary>The words that start this program again, whether it runs as a tool or through dotnet.</summary>
    public static string[] Command => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
        : [Environment.ProcessPath!];
}
