using System.Globalization;

namespace SimOracle.EndToEnd;

/// <summary>Methods that .NET candidates name, with optional parameters and needs of their own.</summary>
public static class Optional
{
    public static double Level(double[] x, double level = 0.95, int batches = 20) => level + 0 * x.Length * batches;

    public static double Share(double[] x, double discard = 0.1) => discard + 0 * x.Length;

    public static double Count(double[] x, int batches = 20) => batches + 0 * x.Length;

    public static double Culture(double[] x) => new CultureInfo("en-US").Name.Length + 0 * x.Length;
}

/// <summary>What each language, shell and system does in its own way, and a candidate may rely on.</summary>
[Parallelizable(ParallelScope.Children)]
[Category("Long")]
public class LanguageHabitTests
{
    private static readonly string Dotnet = $"dotnet:{typeof(Optional).Assembly.Location}:Optional";

    [TestCase("r:function(x, level = 0.95) level", 0.5)]
    [TestCase("python:lambda x, *, level=0.95: level", 0.5)]
    [TestCase("r:function(x, other = 3) other", 3)]
    [TestCase(".Level", 0.5)]
    [TestCase(".Share", 0.1)]
    [TestCase(".Count", 20)]
    [TestCase(".Culture", 5)]
    [TestCase("r:2", 2, "sink(nullfile())")]
    [TestCase("r:2", 2, "unlist <- function(x) 7")]
    [TestCase("r:Matrix::Matrix(2)", 2)]
    [TestCase("r:if (requireNamespace('absent', quietly = TRUE)) absent::f(x) else 2", 2)]
    [TestCase("python:pandas.DataFrame([[2.0]])", 2)]
    [TestCase("python:Box(2).size", 2,
        "from __future__ import annotations\nimport dataclasses\n@dataclasses.dataclass\nclass Box:\n  size: int")]
    [TestCase("python:2", 2, "import argparse; argparse.ArgumentParser().parse_args()")]
    [TestCase("python:2", 2, "import io, sys; sys.stdout = io.TextIOWrapper(sys.stdout.detach())")]
    public void It_answers(string candidate, double half, string? setup = null) =>
        Assert.That(
            HalfWidth(Study(new(), candidate, setup is null ? [] : ["--setup", setup])), Is.EqualTo(half).Within(1e-9));

    [TestCase("python:None")]
    [TestCase("python:pandas.NA")]
    [TestCase("python:np.ma.masked")]
    [TestCase("r:{ sink(nullfile()); stop('no'); sink() }")]
    [TestCase("exec:exit 255")]
    [TestCase("exec:echo '-nan(ind)'")]
    public void It_refuses_and_has_not_crashed(string candidate)
    {
        Need(candidate);
        var check = Shell.SimOracle("check", candidate, "--returns", "tavc", "--only", "tiny", "--timeout", "20");

        Assert.That(check.Exits(0).Output, Does.Contain("PASS"));
    }

    [Test]
    public void What_R_prints_as_it_starts_is_not_blamed_on_the_estimator()
    {
        Needs.R();
        using var scratch = new Scratch();
        var shell =
            new Shell { Environment = { ["R_PROFILE_USER"] = scratch.Write("profile.R", "cat('hello\\n')\n") } };

        shell.Command("check", "r:var(x)", "--returns", "tavc", "--only", "answers,conduct", "--strict").Exits(0);
    }

    [Test]
    public void A_module_beside_the_user_is_found_under_a_safe_path()
    {
        using var scratch = new Scratch();
        scratch.Write("mine.py", "def half(x):\n    return 2\n");
        var shell = new Shell { Folder = scratch.Folder, Environment = { ["PYTHONSAFEPATH"] = "1" } };

        Assert.That(HalfWidth(Study(shell, "python:mine.half")), Is.EqualTo(2).Within(1e-9));
    }

    [Test]
    [Platform("Linux")]
    public void A_stub_of_Python_hides_neither_a_real_one_nor_its_error()
    {
        using var scratch = new Scratch();
        var shell = WithOnly(scratch, "stubs", "real");
        Script(shell, "stubs/python3", "echo 'Python was not found' >&2; exit 49");
        Script(shell, "real/python", $"exec {Needs.Python("pymbar")} -S \"$@\"");

        Assert.That(HalfWidth(Study(shell, "python:2")), Is.EqualTo(2).Within(1e-9));
        Study(shell, "python:2 +").IsRefusal("SyntaxError");
    }

    /// <summary>The orphan holds the pipe for longer than the shell's patience.</summary>
    [Test]
    [Platform("Linux")]
    public void Without_setsid_an_orphan_does_not_defeat_the_timeout()
    {
        using var scratch = new Scratch();
        var shell = WithOnly(scratch, "empty") with { Patience = TimeSpan.FromSeconds(100) };

        var check = shell.Command(
            "check", $"exec:{Needs.Program("sleep")} 200 2>/dev/null & echo $! > id; echo 1", "--returns", "tavc",
            "--timeout", "1");

        new Shell().Run("sh", "-c", $"kill {File.ReadAllText(scratch.PathOf("id"))}").Exits(0);
        Assert.That(check.Exits(1).Output, Does.Contain("no answer within 1 s"));
    }

    /// <summary>It stops the command for longer than the timeout, and answers soon after.</summary>
    [Test]
    [Platform("Linux")]
    public void Time_spent_stopped_does_not_count_against_the_timeout() => Assert.That(
        HalfWidth(
            Study(new(), "exec:kill -STOP $PPID; sleep 6; kill -CONT $PPID; sleep 0.3; echo 2", "--timeout", "5")),
        Is.EqualTo(2).Within(1e-9));

    [Test]
    [Platform("Linux")]
    public void A_dotnet_candidate_finds_its_native_library_and_its_own_folder()
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        scratch.Write("two.c", "double two(void) { return 2; }\n");
        scratch.Write("Mine.csproj", """
            <Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
            </Project>
            """);
        scratch.Write("Mine.cs", """
            public static class Mine
            {
                [System.Runtime.InteropServices.DllImport("two")] static extern double two();
                public static double Half(double[] x) =>
                    System.IO.File.Exists(System.AppContext.BaseDirectory + "Mine.dll") ? two() : 1;
            }
            """);
        shell.Run("dotnet", "build", "-o", "out", "--disable-build-servers").Exits(0);

        // As a NuGet package's native asset is laid out and listed by dotnet publish.
        Directory.CreateDirectory(scratch.PathOf("out/runtimes/linux/native"));
        shell.Run(Needs.Program("gcc"), "-shared", "two.c", "-o", "out/runtimes/linux/native/libtwo.so").Exits(0);
        scratch.Write("out/Mine.deps.json", File.ReadAllText(scratch.PathOf("out/Mine.deps.json")).Replace(
            "\"runtime\": {",
            """ "runtimeTargets": { "runtimes/linux/native/libtwo.so": { "rid": "linux", "assetType": "native" } }, """
                + "\"runtime\": {"));

        Assert.That(HalfWidth(Study(shell, "dotnet:out/Mine.dll:Mine.Half")), Is.EqualTo(2).Within(1e-9));
    }

    private static Shell WithOnly(Scratch scratch, params string[] folders) => new()
    {
        Folder = scratch.Folder,
        Environment = { ["PATH"] = string.Join(
            ':', folders.Select(name => Directory.CreateDirectory(scratch.PathOf(name)).FullName)) },
    };

    private static void Script(Shell shell, string name, string text)
    {
        File.WriteAllText(Path.Combine(shell.Folder, name), $"#!/bin/sh\n{text}\n");
        shell.Run(Needs.Program("chmod"), "+x", name).Exits(0);
    }

    private static void Need(string candidate) => _ = candidate.Split(':')[0] switch
    {
        "r" => Needs.R("Matrix"),
        "python" => Needs.Python("numpy", "pandas"),
        _ => "",
    };

    private static Outcome Study(Shell shell, string candidate, params string[] more)
    {
        Need(candidate);
        return shell.Command(
        [
            "study", "--scenario", "normal", "--length", "20", "--trials", "1", "--level", "0.5", "--format", "json",
            "--returns", "half-width", "--estimator", candidate[0] == '.' ? Dotnet + candidate : candidate, .. more,
        ]);
    }

    private static double HalfWidth(Outcome study)
    {
        var row = study.Exits(0).Json.GetProperty("rows")[0];
        Assert.That(row.GetProperty("failed").GetInt32(), Is.Zero, row.GetRawText());
        return row.GetProperty("measures").GetProperty("half_width").GetProperty("value").GetDouble();
    }
}
