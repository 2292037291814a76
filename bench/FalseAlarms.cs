using SimOracle.Coverage.Checks;
using SimOracle.Formats.Documents;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;

namespace SimOracle.Bench;

/// <summary>How often a sound estimator fails the whole suite, over many seeds.</summary>
internal static class FalseAlarms
{
    private const int Seeds = 200;

    /// <summary>Many batches and few, a fitted model, a data-driven cut-off, a rule, a test.</summary>
    private static readonly string[] Seeded =
        ["bias", "coverage", "consistency", "mixed", "size", "power", "outlier", "mse", "failures"];

    private static readonly string[] BuiltIn = ["overlapping-batch-means", "autoregressive", "cramer-von-mises-test"];

    private static readonly string[] Rewritten =
    [
        "Geyer's time", "split ESS with no last lag and no bound", "unsplit ESS of four chains",
        "⌈√n⌉ batches, less the first values", "MSER, searching the first half",
        "Geweke's test with Bartlett's variances",
    ];

    public static Block[] Measure() =>
    [
        new Table(
            [
                new("estimator"), Column.Numeric("seeds"), Column.Numeric("failed"), Column.Numeric("warned"),
                new("seed and check"),
            ],
            [
                .. BuiltIn.Append("rhat:form=split").Select(spec => Row(spec, () => Candidate.Parse(spec))),
                .. Rewritten.Select(name => Row($"a rewrite: {name}", SoundRewrites.All[name])),
            ]),
    ];

    private static Cell[] Row(string name, Func<Candidate> make)
    {
        static string Cause(CheckResult result) => $"{result.Seed} "
            + string.Join('+', result.Checks.Where(check => check.Status > Status.Pass).Select(check => check.Name));

        // The other checks are the same at every seed, so one run of them stands for all.
        var whole = Oracle.Check(make(), new());
        var only = whole.Verdict == Status.Pass
            ? whole.Checks.Select(check => check.Name).Intersect(Seeded).ToList()
            : [];
        var alarms = Enumerable.Range(1, Seeds).AsParallel().AsOrdered()
            .Select(seed => Oracle.Check(make(), new() { Seed = seed, Threads = 1, Only = only }))
            .Where(result => result.Verdict != Status.Pass)
            .ToList();
        var failed = alarms.Count(result => result.Verdict == Status.Fail);
        return [name, $"{Seeds}", $"{failed}", $"{alarms.Count - failed}", string.Join(", ", alarms.Select(Cause))];
    }
}
