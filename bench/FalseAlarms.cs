using SimOracle.Coverage.Checks;
using SimOracle.Formats.Documents;
using SimOracle.Harness.Answers;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;

namespace SimOracle.Bench;

/// <summary>How often a sound estimator fails or warns, over many seeds.</summary>
internal static class FalseAlarms
{
    /// <summary>Seed 1 is that of the tests.</summary>
    private const int FirstSeed = 101, Seeds = 50;

    /// <summary>The checks before these are the same at every seed, so one run of them stands for all.</summary>
    private static readonly string[] Seeded =
        [.. AllChecks.InOrder.Select(check => check.Name).SkipWhile(name => name != "mixed")];

    public static Block[] OfUnusual() =>
        [Table(UnusualEstimators.All.Select(one => (one.Name, (Func<Candidate>)one.Make)))];

    public static Block[] OfHeldOut() =>
        [Table(HeldOutEstimators.All.Select(one => (one.Name, (Func<Candidate>)one.Make)))];

    /// <summary>Rewrites of a warm-up rule and of two tests.</summary>
    public static Block[] OfRules() =>
    [
        Table(SoundRewrites.All.Where(one => one.Value().Kind is StartKind).Select(one => (one.Key, one.Value))),
    ];

    private static Table Table(IEnumerable<(string Name, Func<Candidate> Make)> estimators) => new(
        [
            new("estimator"), Column.Numeric("seeds"), Column.Numeric("pass"), Column.Numeric("warn"),
            Column.Numeric("fail"), Column.Numeric("incomplete"), new("checks, and at how many seeds"),
            new("long-run range, at the first seed"),
        ],
        [.. estimators.Select(one => Row(one.Name, one.Make))]);

    private static Cell[] Row(string name, Func<Candidate> make)
    {
        var whole = Oracle.Check(make(), new() { Seed = FirstSeed });
        var unseeded = whole.Checks.ExceptBy(Seeded, check => check.Name).ToList();
        var results = Enumerable.Range(FirstSeed + 1, Seeds - 1).AsParallel()
            .Select(seed =>
                Oracle.Check(make(), new() { Seed = seed, Threads = 1, Only = [.. whole.Plan!.Intersect(Seeded)] }))
            .Select(result => result with { Checks = [.. unseeded, .. result.Checks] }).ToList().Append(whole).ToList();
        Cell Count(Status verdict) => $"{results.Count(result => result.Verdict == verdict)}";
        var causes = results.SelectMany(result => result.Checks)
            .Where(check => check.Status > Status.Pass || check.IsUnchecked)
            .CountBy(check => check.Name).Select(cause => $"{cause.Key} {cause.Value}");
        return
        [
            name, $"{Seeds}", Count(Status.Pass), Count(Status.Warn), Count(Status.Fail), Count(Status.Skip),
            string.Join(", ", causes), $"{whole.LongRun}",
        ];
    }
}
