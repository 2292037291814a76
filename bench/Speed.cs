using SimOracle.Formats.Documents;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Studies;
using static SimOracle.Bench.Timing;

namespace SimOracle.Bench;

/// <summary>The headline study, generation and the cost of a call, each beside its baseline.</summary>
internal static class Speed
{
    private const string Vector = "-O3 -march=native -mtune=skylake-avx512 -mprefer-vector-width=512 -ffast-math -DLANES=32";

    public static Study Law { get; } = new()
    {
        Scenarios = [NamedScenario.Parse("mm1:rho=0.8")],
        Estimators = [Candidate.Parse("batch-means:batches=10")],
        Lengths = [1280],
        Levels = [0.9],
        Trials = 200_000,
        Threads = 1,
    };

    public static Block[] Measure()
    {
        static double PerObservation(Study study) => Best(() => study.Run()) * 1e9 / study.Trials / study.Lengths[0];
        var ours = PerObservation(Law);
        (string Name, double Time)[] studies =
        [
            ("SimOracle, one thread", ours),
            ("SimOracle, two threads", PerObservation(Law with { Threads = 2 })),
            ("SimOracle, one thread, AVX-512 off, whole command", WithoutAvx512()),
            ("C, scalar build", Yardstick("-O3 -march=native -DLANES=1")),
            ("C, vector build", Yardstick(Vector)),
            ("C, vector build with -DNARROW", Yardstick($"{Vector} -DNARROW")),
            ("NumPy", Reported(Python, Baseline("numpy_baselines.py"), "study")),
            ("R", Reported("Rscript", Baseline("study.R"))),
        ];

        var sample = new TrialSample(NamedScenario.Parse("ar1:phi=0.9").Scenario, seed: 1, longest: 100_000, marksCycles: false);
        var generation = Best(() =>
        {
            sample.MoveTo(sample.Trial + 1, 100_000);
            _ = sample.Series;
        }) * 1e4;
        return
        [
            Ratios("M/M/1 batch-means study", studies),
            Ratios("Gaussian AR(1)", [("SimOracle", generation), ("NumPy and scipy.signal.lfilter", Reported(Python, Baseline("numpy_baselines.py"), "ar1"))]),
            new Table(
                [new("a call at length 10,000"), Column.Numeric("ms")],
                [.. ((string[])["r:x[1]", "python:x[0]"]).Select(spec => (Cell[])[spec, $"{Call(spec) * 1e3:F3}"])]),
        ];
    }

    private static Table Ratios(string title, (string Name, double Time)[] rows) => new(
        [new(title), Column.Numeric("ns an observation"), Column.Numeric("over the first row")],
        [.. rows.Select(row => (Cell[])[row.Name, $"{row.Time:F2}", $"{row.Time / rows[0].Time:F2}"])]);

    private static double Yardstick(string flags)
    {
        var program = Path.Combine(Scratch, "yardstick");
        Run(["gcc", .. flags.Split(' '), Baseline("yardstick.c"), "-lm", "-o", program]);
        return Reported(program, "0.8", "1280", "10", "1.833113", "64000");
    }

    private static double WithoutAvx512()
    {
        const string study = "study --scenario mm1:rho=0.8 --estimator batch-means:batches=10 --length 1280 --level 0.9 --trials 1e6 --threads 1";
        return Best(() => Run(["env", "DOTNET_EnableAVX512=0", .. Command, .. study.Split(' ')]), tries: 2) * 1e9 / 1e6 / 1280;
    }

    private static double Call(string spec)
    {
        using var candidate = Candidate.Parse(spec, new() { Returns = Returns.Tavc });
        var data = new double[10_000];
        return Best(() => candidate.Function!.Call(data, 1, 0.95), leastSeconds: 0.4);
    }
}
