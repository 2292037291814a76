using SimOracle.Formats.Documents;
using SimOracle.Harness.Answers;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Gates;
using SimOracle.Harness.Samples;
using SimOracle.Workers;
using static SimOracle.Bench.Timing;

namespace SimOracle.Bench;

/// <summary>How many one-token mutants of released estimators make some check worse than it is for their originals.
/// </summary>
internal static class Mutants
{
    /// <summary>Of posterior 1.4.0: the mutants whose mean answer is over 2% off on some process.</summary>
    private const string MaterialOfPosterior =
        "5-7 10-12 14-30 34-36 38-48 50-62 64 67-70 73-75 77-100 105-106 108-112 114 119";

    private static readonly string[] Processes =
        ["normal", "ar1:phi=0.5", "ar1:phi=0.9", "ar1:phi=-0.5", "exponential:shift=0.5", "normal:rescale=2"];

    /// <summary>On chains that have mixed every R-hat is 1, so its mutants are told apart on these.</summary>
    private static readonly string[] Unmixed =
        ["normal:shift=1", "normal:shift=4", "normal:rescale=4", "normal:drift=0.002,chain=all"];

    private static readonly string Mutator = $"import runpy; mutate = runpy.run_path('{Baseline("mutate.py")}')";

    public static Block[] OfDebian() => Table(
        new("posterior's ESS", "r:f(x)", "vehtari", new() { Returns = Returns.Ess },
            number => $"source('{Baseline("mutate.R")}'); f <- mutant({number}, 'posterior', "
                + "c('.ess', 'autocovariance', '.split_chains'), quote(.ess(.split_chains(x))))")
        {
            Material = [.. from range in MaterialOfPosterior.Split(' ')
                           let ends = Array.ConvertAll(range.Split('-'), int.Parse)
                           from number in Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
                           select number],
        },
        new("pymbar's statisticalInefficiency", "python:f(x)", "statistical-inefficiency",
            new() { Returns = Returns.Iact },
            number => $"{Mutator}; import pymbar; "
                + $"f, = mutate['mutants']({number}, [pymbar.timeseries.statisticalInefficiency]).values()"));

    /// <summary>The first Python on the path that has ArviZ is used.</summary>
    public static Block[] OfArvizEss() =>
        Table(InArviz("ESS", "_ess_mean", "'_ess', '_split_chains', 'autocov'", "vehtari", Returns.Ess));

    public static Block[] OfArvizRHat() => Table(InArviz(
        "R-hat", "_rhat_rank", "'_rhat', '_rhat_rank', '_split_chains', '_z_scale', '_backtransform_ranks'", "rhat",
        Returns.Rhat));

    private static Subject InArviz(string name, string call, string methods, string like, Returns returns) => new(
        $"ArviZ's {name}, on 4 chains", $"python:f.{call}(x.T)", like, new() { Returns = returns, Chains = 4 },
        number => $"{Mutator}; from arviz_stats.base import array_stats; "
            + $"f = mutate['mutant_object']({number}, array_stats, [{methods}])");

    private static Block[] Table(params Subject[] subjects) =>
    [
        new Table(
            [
                new("mutated"), new("the original"), Column.Numeric("material mutants"),
                Column.Numeric("make a check worse"), new("unnoticed"), Column.Numeric("fail with --like"),
            ],
            [.. subjects.Select(Row)]),
    ];

    private static Cell[] Row(Subject subject)
    {
        using var original = subject.Mutant(0)!;
        var (baseline, means) = (Oracle.Check(original, new()), MeanAnswers(original));
        Outcome? Of(int number)
        {
            using var mutant = subject.Mutant(number)!;
            return subject.Material is not null || IsMaterial(mutant, means)
                ? new(number, IsNoticed(mutant, baseline), FailsClaim(mutant, subject.Like))
                : null;
        }
        var found = (subject.Material ?? Enumerable.Range(1, subject.Count())).AsParallel().AsOrdered().Select(Of)
            .OfType<Outcome>().ToList();
        return
        [
            subject.Name, baseline.VerdictName, $"{found.Count}", $"{found.Count(one => one.IsNoticed)}",
            string.Join(", ", found.Where(one => !one.IsNoticed).Select(one => one.Number)),
            $"{found.Count(one => one.FailsClaim)}",
        ];
    }

    /// <summary>A mutant that gives no answer on some process is left out, as too easy.</summary>
    private static bool IsMaterial(Candidate mutant, List<double> originals) =>
        MeanAnswers(mutant).Zip(originals, (own, original) => Math.Abs(own / original - 1)).ToList() is var changes
        && changes.TrueForAll(double.IsFinite) && changes.Max() > 0.02;

    private static bool FailsClaim(Candidate mutant, string like) =>
        Oracle.Check(mutant, new() { Like = like, Tolerance = 1e-3, Only = ["like"] }).Verdict == Status.Fail;

    /// <summary>Whether the gate calls some check worse, which is then a warning or a failure. The quick checks are
    /// made first, since most mutants need no more.</summary>
    private static bool IsNoticed(Candidate mutant, CheckResult baseline)
    {
        bool IsWorseIn(IEnumerable<string> checks)
        {
            var result = Oracle.Check(mutant, new() { Threads = 1, Only = [.. checks] });
            var worse = Gate.Compare(baseline, result).Items.Where(item => item.Change == Change.Worse);
            return result.Checks.IntersectBy(worse.Select(item => item.Name), check => check.Name)
                .Any(check => check.Status > Status.Pass);
        }
        var quick = baseline.Plan!.TakeWhile(name => name != "identity").Append("identity").ToList();
        return IsWorseIn(quick) || IsWorseIn(baseline.Plan!.Except(quick));
    }

    /// <summary>The mean of ten answers on each process; NaN from the first on which one is missing.</summary>
    private static List<double> MeanAnswers(Candidate candidate)
    {
        var means = new List<double>();
        try
        {
            foreach (var process in candidate.Kind is RHatKind ? Processes.Concat(Unmixed) : Processes)
            {
                var sample =
                    new TrialSample(ScenarioCatalog.All.Create(process), seed: 7, longest: 2001, marksCycles: false);
                means.Add(Enumerable.Range(1, 10).Average(trial =>
                {
                    sample.MoveTo(trial, length: 2000 + trial % 2);
                    return candidate.Method.Ask(sample, 0.95).Size;
                }));
            }
            return means;
        }
        catch (CandidateException)
        {
            return [.. means, double.NaN];
        }
    }

    private sealed record Outcome(int Number, bool IsNoticed, bool FailsClaim);

    private sealed record Subject(
        string Name, string Spec, string Like, CandidateOptions Options, Func<int, string> Setup)
    {
        /// <summary>The numbers of the material mutants, where they are fixed and not measured.</summary>
        public List<int>? Material { get; init; }

        /// <summary>How many mutants there are, by bisection.</summary>
        public int Count()
        {
            var count = 0;
            for (var step = 128; step > 0; step /= 2)
            {
                using var mutant = Mutant(count + step);
                count += mutant is null ? 0 : step;
            }
            return count;
        }

        /// <summary>Null if there is no such mutant.</summary>
        public Candidate? Mutant(int number)
        {
            var candidate =
                Candidate.Parse(Spec, Options with { Setup = Setup(number), Timeout = TimeSpan.FromSeconds(10) });
            try
            {
                candidate.Start();
                return candidate;
            }
            catch (InputException) when (number > 0)
            {
                return null;
            }
        }
    }
}
