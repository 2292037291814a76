using SimOracle.Harness.Catalogs;

namespace SimOracle.EndToEnd.Packages;

/// <summary>The ARM64 build under qemu, and the Windows build under Wine, against this machine's.</summary>
[Platform("Linux")]
[TestFixture("linux-arm64")]
[TestFixture("win-x64")]
[Category("Long")]
public class PlatformTests(string rid)
{
    private const string ArmLibraries = "/usr/aarch64-linux-gnu";

    private Distribution built = null!;
    private Shell shell = null!;
    private string[] command = [];

    private bool IsWindows => rid == "win-x64";

    [OneTimeSetUp]
    public void Build()
    {
        var emulator = Needs.Program(IsWindows ? "wine" : "qemu-aarch64");
        if (!IsWindows && !File.Exists($"{ArmLibraries}/lib/libstdc++.so.6"))
            Assert.Ignore("The C and C++ libraries for ARM64 are not installed.");
        built = new(rid);
        command = IsWindows
            ? [emulator, "simoracle/simoracle.exe"]
            : [emulator, "-L", ArmLibraries, "simoracle/simoracle"];
        shell = new()
        {
            Folder = built.Folder,
            Environment =
            {
                // Neither emulator supports the runtime's double mapping of executable memory.
                ["DOTNET_EnableWriteXorExecute"] = "0",
                ["WINEPREFIX"] = built.PathOf("wine"),
                ["WINEDEBUG"] = "-all",
            },
        };

        // Wine's own services would otherwise start with the first command, and hold its pipes open.
        if (IsWindows)
            shell.Run("sh", "-c", "mkdir wine && wineserver -p >/dev/null 2>&1 && wineboot >/dev/null 2>&1").Exits(0);
    }

    [OneTimeTearDown]
    public void Remove()
    {
        if (IsWindows)
            shell?.Run("sh", "-c", "wineserver -k; wineserver -w");
        built?.Dispose();
    }

    [Test]
    public void Every_scenario_gives_the_same_data()
    {
        foreach (var name in ScenarioCatalog.All.Entries.Select(entry => entry.Name))
        {
            string[] words = ["generate", name, "--length", "1501", "--seed", "3"];
            Assert.That(
                There(words).Exits(0).Output.ReplaceLineEndings(), Is.EqualTo(Shell.SimOracle(words).Output), name);
        }
    }

    [Test]
    public void A_study_gives_the_same_result()
    {
        var words =
            "study --scenario mm1 ar1 --estimator batch-means vehtari --length 500 --trials 200 --out".Split(' ');
        There([.. words, "there.json"]).Exits(0);
        shell.Command([.. words, "here.json"]).Exits(0);

        Assert.That(
            shell.Command("gate", "here.json", "there.json").Exits(0).Output, Does.Contain("Verdict: unchanged"));
    }

    [TestCase("batch-means", "PASS")]
    [TestCase("iid", "FAIL")]
    public void A_check_gives_the_same_verdict(string spec, string verdict) =>
        Assert.That(There("check", spec, "--depth", "quick").Output, Does.Contain($"{verdict}: "));

    [Test]
    public void A_program_with_a_space_in_its_path_gets_its_quoted_argument()
    {
        Directory.CreateDirectory(built.PathOf("my dir"));
        File.WriteAllText(built.PathOf("my dir/half.bat"), "@if not \"%~1\"==\"a b\" exit /b 3\r\n@echo 0.25\r\n");
        File.WriteAllText(built.PathOf("my dir/half.sh"), "[ \"$1\" = 'a b' ] && echo 0.25\n");
        var program = IsWindows ? @"""my dir\half.bat""" : @"sh ""my dir/half.sh""";

        var study = There(
            "study", "--scenario", "normal", "--length", "20", "--trials", "3", "--returns", "half-width", "--format",
            "json", "--estimator", $"exec:{program} \"a b\"");

        var half = study.Exits(0).Json.GetProperty("rows")[0].GetProperty("measures").GetProperty("half_width");
        Assert.That(half.GetProperty("value").GetDouble(), Is.EqualTo(0.25).Within(1e-12));
        There("check", "exec:no-such-program", "--returns", "tavc").IsRefusal("would not start");
    }

    private Outcome There(params string[] words) => shell.Run(command[0], [.. command[1..], .. words]);
}
