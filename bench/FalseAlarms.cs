using SimOracle.Formats.Documents;
using SimOracle.Harness;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;

namespace SimOracle.Bench;

/// <summary>How often a sound estimator fails the whole suite, over many seeds.</summary>
internal static class FalseAlarms
{
    private const int Seeds = 200;

    /// <summary>Many batches and few, a fitted model, a data-driven cut-off, a rule, a test.</summary>
    private static readonly string[] Sound =
    [
        "overlapping-batch-means", "batch-means:batches=10", "autoregressive", "initial-sequence", "mser-5",
        "cramer-von-mises-test",
    ];

    public static Block[] Measure() =>
    [
        new Table(
            [new("estimator"), Column.Numeric("seeds"), Column.Numeric("failed"), new("seed and check")],
            [.. Sound.Select(Row)]),
    ];

    private static Cell[] Row(string spec)
    {
        static string Failed(CheckResult result) =>
            $"{result.Seed} {string.Join('+', result.Checks.Where(result.Fails).Select(check => check.Name))}";
        var failures = Enumerable.Range(1, Seeds).AsParallel().AsOrdered()
            .Select(seed => Oracle.Check(Candidate.Parse(spec), new() { Seed = seed, Threads = 1 }))
            .Where(result => result.Verdict == Status.Fail)
            .Select(Failed)
            .ToList();
        return [spec, $"{Seeds}", $"{failures.Count}", string.Join(", ", failures)];
    }
}
