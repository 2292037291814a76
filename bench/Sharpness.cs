using SimOracle.Coverage.Checks;
using SimOracle.Formats.Documents;
using SimOracle.Harness.Checks;
using static System.FormattableString;

namespace SimOracle.Bench;

/// <summary>What the truth alone can see, with no help from recognition.</summary>
internal static class Sharpness
{
    private const int FirstSeed = 101;

    private static readonly (double Factor, Depth Depth, int Seeds)[] Slips =
        [(0.93, Depth.Standard, 40), (0.93, Depth.Quick, 10), (0.85, Depth.Quick, 10)];

    /// <summary>The seeds at which <c>long-run</c> fails an estimator whose variance has been lowered.</summary>
    public static Block[] OfLowVariances() =>
    [
        .. new[] { UnusualEstimators.All, HeldOutEstimators.All }.Select(estimators => new Table(
            [
                new("estimator"),
                .. Slips.Select(slip => Column.Numeric(Invariant($"× {slip.Factor}, {Names.Of(slip.Depth)}"))),
            ],
            [.. estimators.Select(Cell[] (one) => [one.Name, .. Slips.Select(slip => Caught(one, slip))])])),
    ];

    /// <summary>Each planted fault that fails, with its answers rounded to four digits, and raised and lowered by 0.1%.
    /// </summary>
    public static Block[] OfDisguises()
    {
        var faults = FaultyEstimators.All.Where(faulty => !faulty.OnlyWarns).ToList();
        var verdicts = faults.AsParallel().AsOrdered()
            .Select(faulty => Disguise.All.Select(disguise => VerdictOn(faulty, disguise)).ToList()).ToList();
        Cell[] Row(Disguise disguise, int i) =>
        [
            disguise.Name, $"{faults.Count}", $"{verdicts.Count(one => one[i] == Status.Fail)}",
            string.Join("; ", faults.Zip(verdicts).Where(one => one.Second[i] != Status.Fail)
                .Select(one => $"{one.First.Name} ({Names.Of(one.Second[i])})")),
        ];
        return
        [
            new Table(
                [new("answers"), Column.Numeric("faults that fail"), Column.Numeric("still fail"), new("the others")],
                [.. Disguise.All.Select(Row)]),
        ];
    }

    /// <summary>The values that one standard check sends to an estimator.</summary>
    public static Block[] OfValuesSent() =>
    [
        new Table(
            [new("estimator"), Column.Numeric("calls"), Column.Numeric("millions of values")],
            [.. UnusualEstimators.All.Concat(HeldOutEstimators.All).Select(Sent)]),
    ];

    private static Cell Caught(Written estimator, (double Factor, Depth Depth, int Seeds) slip)
    {
        var options = new CheckOptions { Depth = slip.Depth, Threads = 1, Only = ["long-run"] };
        var caught = Enumerable.Range(FirstSeed, slip.Seeds).AsParallel().Count(seed =>
            Oracle.Check(estimator.Times(slip.Factor).Make(), options with { Seed = seed }).Verdict == Status.Fail);
        return $"{caught} of {slip.Seeds}";
    }

    /// <summary>The check that is meant for the fault is tried first, since it mostly settles the verdict.</summary>
    private static Status VerdictOn(Faulty faulty, Disguise disguise)
    {
        var options = new CheckOptions { Depth = faulty.Depth, Threads = 1 };
        return Oracle.Check(disguise.Of(faulty.Make()), options with { Only = [faulty.Check] }).Verdict == Status.Fail
            ? Status.Fail
            : Oracle.Check(disguise.Of(faulty.Make()), options).Verdict;
    }

    private static Cell[] Sent(Written estimator)
    {
        var (calls, values) = (0, 0L);
        double[] Counted(double[][] x, double level)
        {
            (calls, values) = (calls + 1, values + (long)x.Length * x[0].Length);
            return estimator.Function(x, level);
        }
        Oracle.Check((estimator with { Function = Counted }).Make(), new());
        return [estimator.Name, $"{calls}", Invariant($"{values / 1e6:F1}")];
    }
}
