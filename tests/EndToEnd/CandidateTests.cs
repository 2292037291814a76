using System.Diagnostics;
using System.Text.Json;
using MathNet.Numerics.Statistics;
using SimOracle.Harness.Studies;

namespace SimOracle.EndToEnd;

/// <summary>Methods for <c>dotnet:</c> to load from this assembly.</summary>
public static class Loaded
{
    public static double Variance(ReadOnlySpan<double> x) => x.ToArray().Variance();

    public static (double, double) Wide(IReadOnlyList<double> x, double level) =>
        (x[0] - 100 * level, x[0] + 100 * level);

    public static double Throws(double[] x) => x[0] > 1 ? throw new ArithmeticException("too large") : 1;

    public static double Overflows(double[] x) => x[0] > 1 ? Overflows(x) + 1 : 1;

    public static double StartsCat(double[] x)
    {
        using var cat = Process.Start("cat");
        cat.WaitForExit();
        return x.Length;
    }
}

/// <summary>Each way of calling a candidate, and each way in which one can misbehave.</summary>
public class CandidateTests
{
    private const int Trials = 20;

    private static readonly string Dotnet = $"dotnet:{typeof(Loaded).Assembly.Location}:{typeof(Loaded).FullName}";

    /// <summary>The trials in which the first value exceeds 1, which is when these candidates misbehave.</summary>
    private static readonly List<int> Provoking =
    [
        .. Enumerable.Range(1, Trials)
            .Where(trial => NamedScenario.Parse("normal").Scenario.Sample(1, 1, trial).Values[0] > 1),
    ];

    [TestCase("r:var(x)")]
    [TestCase("r:var")]
    [TestCase("r:{ cat('@@ chatter'); print(1:3); warning('hm'); var(x) }")]
    [TestCase("python:x.var(ddof=1)")]
    [TestCase("python:scipy.stats.tvar(np.array(x))")]
    [TestCase("python:(print('chatter', end=''), x.sort(), statistics.variance([v for v in x]))[2]")]
    [TestCase("exec:awk '{ s += $1; q += $1 * $1 } "
        + "END { print \"thinking\"; printf \"%.17g\\n\", (q - s * s / NR) / (NR - 1) }'")]
    [TestCase("dotnet:Variance")]
    [Category("Long")]
    public void Any_kind_of_candidate_gets_the_same_data_as_a_built_in(string candidate)
    {
        var rows = Study(candidate, "--estimator", "iid").Exits(0).Json.GetProperty("rows");
        Assert.That(rows[0].GetProperty("failed").GetInt32(), Is.Zero);
        Assert.That(Value(rows[0], "tavc_mean"), Is.EqualTo(Value(rows[1], "tavc_mean")).Within(1e-12));
    }

    [TestCase("r:if (x[1] > 1) stop('too large') else 1", "too large")]
    [TestCase("r:if (x[1] > 1) NA else 1", "NA")]
    [TestCase("r:if (x[1] > 1) 'text' else 1", "not numbers")]
    [TestCase("r:if (x[1] > 1) quit(status = 3) else 1", "died with exit status 3")]
    [TestCase("r:if (x[1] > 1) Sys.sleep(1000) else 1", "--timeout")]
    [TestCase("python:1 / 0 if x[0] > 1 else 1", "ZeroDivisionError")]
    [TestCase("python:x if x[0] > 1 else 1", "50 number(s)")]
    [TestCase("python:None if x[0] > 1 else 1", "NA or NaN")]
    [TestCase("python:'text' if x[0] > 1 else 1", "not numbers")]
    [TestCase("python:-2 if x[0] > 1 else 1", "negative")]
    [TestCase("python:sys.exit('farewell') if x[0] > 1 else 1", "farewell")]
    [TestCase("exec:awk 'NR == 1 && $1 > 1 { print \"bad\" > \"/dev/stderr\"; exit 4 } NR == 1 { print 1 }'",
        "exit status 4: bad")]
    [TestCase("exec:awk 'NR == 1 && $1 > 1 { system(\"sleep 1000\") } NR == 1 { print 1 }'", "--timeout")]
    [TestCase("dotnet:Throws", "ArithmeticException: too large")]
    [TestCase("dotnet:Overflows", "died")]
    [Category("Long")]
    public void A_failed_trial_is_counted_with_its_own_error_and_the_run_goes_on(string candidate, string error)
    {
        var row = FirstRow(Study(candidate, "--timeout", error == "--timeout" ? "2" : "60"));
        Assert.That(row.GetProperty("failed").GetInt32(), Is.EqualTo(Provoking.Count).And.Positive);
        Assert.That(row.GetProperty("failures")[0].GetProperty("trial").GetInt32(), Is.EqualTo(Provoking[0]));
        Assert.That(row.GetProperty("failures")[0].GetProperty("message").GetString(), Does.Contain(error));
        Assert.That(Value(row, "tavc_mean"), Is.EqualTo(1));
    }

    /// <summary>On independent normals the sample covariance gives Hotelling's statistic, and the limit is χ²: at
    /// n = 400 the exact coverage is P(F(2, 398) ≤ 5.9915·398/798) = 0.9485.</summary>
    [TestCase("r:cov(x)")]
    [TestCase("python:np.cov(x, rowvar=False)")]
    [Category("Long")]
    public void A_third_party_covariance_gives_a_joint_region(string candidate)
    {
        _ = candidate[0] == 'r' ? Needs.R() : Needs.Python("numpy");
        var row = FirstRow(Shell.SimOracle(
            "study", "--scenario", "var1:phi=0/0/0/0,correlation=0.8", "--estimator", candidate,
            "--returns", "covariance", "--length", "400", "--trials", "4000", "--format", "json"));
        Assert.That(Value(row, "coverage"), Is.EqualTo(0.9485).Within(Band.Proportion(0.9485, 4000)));
    }

    /// <summary>
    /// The 84th and 96th of 100 order statistics hold the 0.9 quantile with the binomial probability 0.9557.
    /// </summary>
    [Test]
    [Category("Long")]
    public void A_third_party_quantile_interval_is_judged_against_the_quantile()
    {
        Needs.R();
        var row = FirstRow(Shell.SimOracle(
            "study", "--scenario", "exponential", "--estimator", "r:sort(x)[c(84, 96)]",
            "--returns", "quantile-interval", "--quantile", "0.9", "--length", "100", "--trials", "4000",
            "--format", "json"));
        Assert.That(Value(row, "coverage"), Is.EqualTo(0.9557).Within(Band.Proportion(0.9557, 4000)));
    }

    [Test]
    [Category("Long")]
    public void Chatter_and_a_changed_input_are_reported() => Assert.That(
        Study("python:(print('hello'), x.sort(), 1)[2]").Exits(0).Error,
        Does.Contain("\"hello\"").And.Contain("changes its input"));

    [Test]
    [Category("Long")]
    public void An_interpreter_starts_once_for_each_worker()
    {
        using var scratch = new Scratch();
        var log = scratch.PathOf("log").Replace('\\', '/');
        Study("r:1", "--threads", "2", "--setup", $"cat('started\\n', file = '{log}', append = TRUE)").Exits(0);
        Assert.That(File.ReadAllLines(scratch.PathOf("log")), Has.Length.InRange(1, 2));
    }

    [Test]
    public void A_dotnet_method_may_take_the_level_and_return_a_pair() =>
        Assert.That(Value(FirstRow(Study("dotnet:Wide", "--level", "0.5")), "half_width"), Is.EqualTo(50).Within(1e-9));

    [TestCase("r:var(x", "unexpected end of input")]
    [TestCase("r:nosuchpackage::f(x)", "nosuchpackage")]
    [TestCase("python:x.var(", "SyntaxError")]
    [TestCase("python:nosuchmodule.f(x)", "nosuchmodule")]
    [TestCase("dotnet:Varience", "Did you mean \"Variance\"?")]
    [Category("Long")]
    public void A_candidate_that_cannot_start_is_refused(string candidate, string naming) =>
        Study(candidate).IsRefusal(naming);

    [Test]
    [Category("Long")]
    public void The_C_example_passes_and_is_identified()
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        var source = Repository.PathOf("examples/batch_means.c");
        shell.Run(Needs.Program("cc"), "-O2", "-Wall", "-Werror", source, "-o", "batch_means", "-lm").Exits(0);
        var call = "check exec:./batch_means --protocol lines --returns standard-error --depth quick --format json";
        var result = shell.Command(call.Split(' ')).Exits(0).Json;
        Assert.That(result.GetProperty("matches").GetString(), Is.EqualTo("batch-means"));
    }

    [Test]
    public void No_process_outlives_the_command([Values("TERM", "INT", "KILL")] string signal)
    {
        Needs.Program("setsid");
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        // The candidate leaves an orphan behind it, and then hangs. A test runner may have left SIGINT ignored.
        using var command = shell.Start(
            Needs.Program("env"), "--default-signal=INT", "dotnet", Shell.CommandPath, "check",
            "exec:(sleep 1000 & echo $! > pids); echo $$ >> pids; touch ready; exec sleep 1000", "--returns", "tavc");
        Assert.That(() => File.Exists(scratch.PathOf("ready")), Is.True.After(60_000, 50));
        shell.Run("sh", "-c", $"kill -{signal} {command.Id}").Exits(0);
        bool AllEnded() => command.HasExited && !File.ReadAllLines(scratch.PathOf("pids")).Any(IsRunning);
        Assert.That(AllEnded, Is.True.After(20_000, 50));
    }

    private static bool IsRunning(string id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static JsonElement FirstRow(Outcome study) => study.Exits(0).Json.GetProperty("rows")[0];

    private static double Value(JsonElement row, string measure) =>
        row.GetProperty("measures").GetProperty(measure).GetProperty("value").GetDouble();

    private static Outcome Study(string candidate, params string[] more)
    {
        _ = candidate.Split(':')[0] switch
        {
            "r" => Needs.R(),
            "python" => Needs.Python("numpy", "scipy"),
            "exec" => Needs.Program("awk"),
            _ => candidate = candidate.Replace("dotnet:", $"{Dotnet}."),
        };
        return Shell.SimOracle(
        [
            "study", "--scenario", "normal", "--length", "50", "--trials", $"{Trials}", "--format", "json",
            "--returns", candidate.EndsWith("Wide", StringComparison.Ordinal) ? "interval" : "tavc",
            "--estimator", candidate, .. more,
        ]);
    }
}
