using System.Runtime.InteropServices;

namespace SimOracle.EndToEnd.Packages;

/// <summary>The command, the wheel and the R package, with no dotnet on the path and no checkout.</summary>
[Platform("Linux")]
[Category("Long")]
public class InstalledTests
{
    private Distribution built = null!;
    private Shell bare = null!;

    private string Command => built.PathOf("simoracle/simoracle");

    [OneTimeSetUp]
    public void Build_and_hide_dotnet()
    {
        built = new($"linux-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}");
        var tools = Directory.CreateDirectory(built.PathOf("tools")).FullName;
        foreach (var program in Directory.GetFiles("/usr/bin").Where(path => Path.GetFileName(path) != "dotnet"))
            File.CreateSymbolicLink(Path.Combine(tools, Path.GetFileName(program)), program);
        bare = new()
        {
            Folder = built.Folder,
            Environment = { ["PATH"] = $"{built.PathOf("simoracle")}:{tools}", ["DOTNET_ROOT"] = built.PathOf("none") },
        };
    }

    [OneTimeTearDown]
    public void Remove() => built?.Dispose();

    [Test]
    public void The_command_runs_a_dotnet_candidate_and_loads_neither_ICU_nor_libssl()
    {
        var method = $"dotnet:{typeof(Loaded).Assembly.Location}:Loaded.Variance";
        var traced = bare with { Environment = new(bare.Environment) { ["LD_DEBUG"] = "files" } };
        var study =
            traced.Run(Command, "study", "--scenario", "mm1", "--estimator", "iid", "--length", "9", "--trials", "9");

        Assert.That(study.Exits(0).Error, Does.Contain("libc.so").And.Not.Match("libssl|libcrypto|libicu"));
        Assert.That(
            bare.Run(Command, "check", method, "--returns", "tavc", "--only", "identity").Exits(0).Output,
            Does.Contain("Recognised as: iid"));
    }

    /// <summary>The venv borrows NumPy, pandas and pytest from the system, so that nothing is downloaded.</summary>
    [Test]
    public void In_a_fresh_venv_pytest_passes_a_sound_closure_and_fails_a_faulty_one()
    {
        bare.Run(Needs.Python("ensurepip", "pytest", "numpy", "pandas"), "-m", "venv", "--system-site-packages", "venv")
            .Exits(0);
        bare.Run(built.PathOf("venv/bin/pip"), "install", "--no-index", built.Package("*.whl")).Exits(0);
        Directory.CreateDirectory(built.PathOf("python"));
        foreach (var file in new[] { "examples/test_estimator.py", "tests/EndToEnd/Packages/test_package.py" })
            File.Copy(Repository.PathOf(file), built.PathOf($"python/{Path.GetFileName(file)}"));

        var tests = (bare with { Folder = built.PathOf("python") })
            .Run(built.PathOf("venv/bin/python"), "-m", "pytest", "-q");

        Assert.That(tests.Exits(0).Output, Does.Match(@"\b1\d passed in"));
        bare.Run(built.PathOf("venv/bin/simoracle"), "check", "iid", "--only", "bias", "--depth", "quick").Exits(1);
    }

    [Test]
    public void The_R_package_passes_its_check_and_tests_another_package()
    {
        var rscript = Needs.R("testthat", "pkgload", "processx", "jsonlite");
        var (r, package) = (Path.Combine(Path.GetDirectoryName(rscript)!, "R"), built.Package("simoracle_*.tar.gz"));

        // R's check looks in a repository for circular dependencies, so it is given an empty one.
        Directory.CreateDirectory(built.PathOf("repository/src/contrib"));
        File.WriteAllText(built.PathOf("repository/src/contrib/PACKAGES"), "");
        File.WriteAllText(
            built.PathOf("profile.R"), $"options(repos = c(CRAN = 'file://{built.PathOf("repository")}'))\n");
        var inR = bare with
        {
            Environment = new(bare.Environment)
            {
                ["R_PROFILE_USER"] = built.PathOf("profile.R"),
                ["R_LIBS"] = Directory.CreateDirectory(built.PathOf("library")).FullName,
            },
        };
        inR.Run("cp", "-r", Repository.PathOf("tests/EndToEnd/Packages/errorbars"), ".").Exits(0);

        Assert.That(inR.Run(r, "CMD", "check", "--no-manual", package).Exits(0).Output, Does.Contain("Status: OK"));
        inR.Run(r, "CMD", "INSTALL", package).Exits(0);
        Assert.That(
            inR.Run(rscript, "-e", "testthat::test_local('errorbars', reporter = 'check')").Exits(0).Output,
            Does.Match(@"FAIL 0 \| WARN 0 \| SKIP 0 \| PASS 1\d"));
    }
}
