using SimOracle.Formats.Documents;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Workers;
using static SimOracle.Bench.Timing;

namespace SimOracle.Bench;

/// <summary>How many one-token mutants of released estimators get another verdict than their originals.</summary>
internal static class Mutants
{
    /// <summary>Of posterior 1.4.0: the mutants whose mean answer is over 2% off on some process, and those that
    /// change an answer by less.</summary>
    private const string MaterialOfPosterior =
        "5-7 10-12 14-30 34-36 38-48 50-62 64 67-70 73-75 77-100 105-106 108-112 114 119";

    private const string SubtleOfPosterior = "8-9 13 65 71 113 115-116 120-122";

    private static readonly string[] Processes =
        ["normal", "ar1:phi=0.5", "ar1:phi=0.9", "ar1:phi=-0.5", "exponential:shift=0.5", "normal:rescale=2"];

    private static readonly Subject Posterior = InR(
        "posterior", "'.ess', 'autocovariance', '.split_chains'", ".ess(.split_chains(x))", "vehtari",
        new() { Returns = Returns.Ess });

    private static readonly Subject[] Others =
    [
        new("pymbar: statisticalInefficiency", "python:f(x)", "statistical-inefficiency",
            new() { Returns = Returns.Iact },
            number => $"import runpy, pymbar; f = runpy.run_path('{Baseline("mutate.py")}')['mutant']"
                + $"({number}, pymbar.timeseries.statisticalInefficiency)"),
        InR("posterior", "'.rhat', 'backtransform_ranks', 'z_scale', 'fold_draws'",
            "max(.rhat(z_scale(.split_chains(x))), .rhat(z_scale(.split_chains(fold_draws(x)))))", "rhat",
            new() { Returns = Returns.Rhat, Chains = 4 }),
        InR("sandwich", "'bwNeweyWest'", "lrvar(x, 'Newey-West', lag = floor(bwNeweyWest(stats::lm(x ~ 1))))",
            "newey-west", new() { Returns = Returns.VarianceOfMean }),
    ];

    public static Block[] OfPosterior() =>
        [TableOf([Row(Posterior, Numbers(MaterialOfPosterior), Numbers(SubtleOfPosterior))])];

    public static Block[] OfOthers() =>
        [TableOf([.. Others.Select(subject => RowByMeasurement(subject with { Depth = Depth.Quick }))])];

    private static Table TableOf(Cell[][] rows) => new(
        [
            new("mutated"), new("the original"), Column.Numeric("material mutants"), Column.Numeric("fail"),
            Column.Numeric("warn"), new("those that pass"), Column.Numeric("change an answer"),
            Column.Numeric("fail with --like"),
        ],
        rows);

    private static Cell[] Row(Subject subject, List<int> material, List<int> subtle)
    {
        // The verdict is the worst of the checks, so the rest are not needed once one has failed.
        Status Verdict(int number) => subject.Check(number, new() { Only = ["answers", "identity"] }) == Status.Fail
            ? Status.Fail
            : subject.Check(number, new() { Depth = subject.Depth });
        var verdicts = InParallel(material, Verdict);
        var likes = InParallel(
            [.. material, .. subtle], number =>
                subject.Check(number, new() { Like = subject.Like, Only = ["answers", "like"] }));
        return
        [
            subject.Name, Names.Of(subject.Check(0, new() { Like = subject.Like, Depth = subject.Depth })),
            $"{material.Count}",
            $"{verdicts.Count(status => status == Status.Fail)}", $"{verdicts.Count(status => status == Status.Warn)}",
            string.Join(", ", material.Where((_, i) => verdicts[i] == Status.Pass)), $"{likes.Count}",
            $"{likes.Count(status => status == Status.Fail)}",
        ];
    }

    /// <summary>A mutant that gives no answer on some process is left out, as too easy.</summary>
    private static Cell[] RowByMeasurement(Subject subject)
    {
        var original = subject.MeanAnswers(0)!;
        var changes = Enumerable.Range(1, 1000).Select(subject.MeanAnswers).TakeWhile(means => means is not null)
            .Select((means, i) => (Number: i + 1, By: means!.Zip(original, (a, b) => Math.Abs(a / b - 1))))
            .Where(mutant => mutant.By.All(double.IsFinite)).Select(mutant => (mutant.Number, By: mutant.By.Max()))
            .ToList();
        return Row(
            subject, [.. changes.Where(one => one.By > 0.02).Select(one => one.Number)],
            [.. changes.Where(one => one.By is > 1e-9 and <= 0.02).Select(one => one.Number)]);
    }

    private static List<Status> InParallel(List<int> numbers, Func<int, Status> check) =>
        [.. numbers.AsParallel().AsOrdered().Select(check)];

    private static List<int> Numbers(string ranges) =>
    [
        .. from range in ranges.Split(' ')
           let ends = Array.ConvertAll(range.Split('-'), int.Parse)
           from number in Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
           select number,
    ];

    private static Subject InR(string package, string functions, string call, string like, CandidateOptions options) =>
        new($"{package}: {functions.Replace("'", "")}", "r:f(x)", like, options,
            number =>
                $"source('{Baseline("mutate.R")}'); f <- mutant({number}, '{package}', c({functions}), quote({call}))");

    private sealed record Subject(
        string Name, string Spec, string Like, CandidateOptions Options, Func<int, string> Setup)
    {
        public Depth Depth { get; init; }

        public Status Check(int number, CheckOptions options)
        {
            using var candidate = Mutant(number);
            return Oracle.Check(candidate, options with { Threads = 1 }).Verdict;
        }

        /// <summary>The mean of ten answers on each process; null if there is no such mutant.</summary>
        public double[]? MeanAnswers(int number)
        {
            using var candidate = Mutant(number);
            try
            {
                candidate.Start();
            }
            catch (InputException)
            {
                return null;
            }

            var means = new double[Processes.Length];
            for (var i = 0; i < means.Length; i++)
                means[i] = i > 0 && double.IsNaN(means[i - 1])
                    ? double.NaN
                    : MeanAnswer(candidate.Method, Processes[i]);
            return means;
        }

        private static double MeanAnswer(Method method, string process)
        {
            var sample =
                new TrialSample(ScenarioCatalog.All.Create(process), seed: 7, longest: 2001, marksCycles: false);
            try
            {
                return Enumerable.Range(1, 10).Average(trial =>
                {
                    sample.MoveTo(trial, length: 2000 + trial % 2);
                    return method.Ask(sample, 0.95).Size;
                });
            }
            catch (CandidateException)
            {
                return double.NaN;
            }
        }

        private Candidate Mutant(int number) =>
            Candidate.Parse(Spec, Options with { Setup = Setup(number), Timeout = TimeSpan.FromSeconds(20) });
    }
}
