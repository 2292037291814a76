using SimOracle.Workers;

namespace SimOracle.Harness.Candidates;

/// <summary>
/// Ways to start R or Python on one of our drivers, which evaluates the user's expression for each request.
/// </summary>
internal static class Interpreters
{
    public static IReadOnlyList<Launch> R(string expression, CandidateOptions options)
    {
        var rscript = Found("R", "--rscript", options.Rscript ?? RscriptOffThePath() ?? "Rscript")[0];
        var environment = Environment("driver.R", expression, options);
        return [new([rscript, "-e", "eval(parse(text=Sys.getenv('SIMORACLE_DRIVER')))$main()"], environment)];
    }

    /// <summary>Each Python on the path if it has NumPy, then each without. One may be only a stub, as on Windows.
    /// </summary>
    public static IReadOnlyList<Launch> Python(string expression, CandidateOptions options)
    {
        var pythons = Found("Python", "--python", options.Python is { } named ? [named] : ["python3", "python"]);
        var environment = Environment("driver.py", expression, options);
        Launch With(string python, string numpy) =>
            new([python, "-c", "import os; exec(os.environ['SIMORACLE_DRIVER'])", numpy], environment);
        var withNumpy = pythons.Count > 1 ? pythons.Select(python => With(python, "require")) : [];
        return [.. withNumpy, .. pythons.Select(python => With(python, "prefer"))];
    }

    private static List<string> Found(string language, string flag, params string[] names)
    {
        // Folders on the path are often links to each other, and python is often a link to the python3 beside it.
        var found = Programs.Find(names).DistinctBy(RealFolderOf).ToList();
        if (found.Count > 0)
            return found;
        throw new InputException($"{names[0]} was not found. Install {language}, or name its interpreter with {flag}.");
    }

    /// <summary>R's installer for Windows leaves the path alone.</summary>
    private static string? RscriptOffThePath()
    {
        var installed = Path.Combine(System.Environment.GetEnvironmentVariable("ProgramFiles") ?? "", "R");
        if (!OperatingSystem.IsWindows() || Programs.Find("Rscript").Any() || !Directory.Exists(installed))
            return null;
        return Directory.GetDirectories(installed, "R-*").Order(StringComparer.Ordinal)
            .Select(version => Path.Combine(version, "bin", "Rscript.exe")).LastOrDefault(File.Exists);
    }

    private static string RealFolderOf(string path)
    {
        var folder = new DirectoryInfo(Path.GetDirectoryName(path)!);
        return (folder.ResolveLinkTarget(returnFinalTarget: true) ?? folder).FullName;
    }

    private static (string, string)[] Environment(string driver, string expression, CandidateOptions options)
    {
        using var reader = new StreamReader(typeof(Interpreters).Assembly.GetManifestResourceStream(driver)!);
        return
        [
            ("SIMORACLE_DRIVER", reader.ReadToEnd()),
            ("SIMORACLE_EXPRESSION", expression),
            ("SIMORACLE_SETUP", options.Setup ?? ""),
        ];
    }
}
