namespace SimOracle.Workers.Languages;

/// <summary><c>r:EXPRESSION</c>.</summary>
internal sealed record RLanguage() : InterpretedLanguage("r", "R", "--rscript", "driver.R")
{
    private const string RunDriver = "eval(parse(text=Sys.getenv('SIMORACLE_DRIVER')))$main()";

    protected override string[] UsualInterpreters => [RscriptOffThePath() ?? "Rscript"];

    protected override IEnumerable<Launch> Launches(List<string> interpreters, (string, string)[] environment) =>
        [new Launch([interpreters[0], "-e", RunDriver], environment).WithRequestsApart()];

    /// <summary>R's installer for Windows leaves the path alone.</summary>
    private static string? RscriptOffThePath()
    {
        var installed = Path.Combine(Environment.GetEnvironmentVariable("ProgramFiles") ?? "", "R");
        if (!OperatingSystem.IsWindows() || Programs.Find("Rscript").Any() || !Directory.Exists(installed))
            return null;
        return Directory.GetDirectories(installed, "R-*").Order(StringComparer.Ordinal)
            .Select(version => Path.Combine(version, "bin", "Rscript.exe")).LastOrDefault(File.Exists);
    }
}
