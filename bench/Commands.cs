using System.Globalization;
using SimOracle.Formats.Documents;
using static SimOracle.Bench.Timing;

namespace SimOracle.Bench;

/// <summary>Whole commands, start-up included, with their peak memory. The first is the baseline.</summary>
internal static class Commands
{
    private const string Short = "study --scenario mm1 --estimator batch-means --length 100 --trials";

    private static readonly string[] Calls =
    [
        "--version",
        "truth mm1:rho=0.9",
        "truth mm1:rho=0.9 --length 100000",
        "truth mm1:start=stationary --length 1000000 --estimator overlapping-batch-means",
        "truth ar1 --length 1024 --estimator overlapping-batch-means",
        $"{Short} 1e6",
        $"{Short} 1e7",
        "estimate 1e7.txt --estimator batch-means",
        "estimate 1e7.txt",
        "check overlapping-batch-means",
        "check auto",
        "check arma",
        "check python:(time.sleep(0.005),x[:len(x)//3*3].reshape(-1,3).mean(1).var()*3)[1] --returns tavc --allow bias,coverage,consistency,tiny",
    ];

    public static Block[] Measure()
    {
        Run([.. Command, .. "generate ar1 --length 1e7 --out 1e7.txt".Split(' ')]);
        var python = Python;
        var rows = Calls.Select(call =>
        {
            // Python reports what the system knows of its child: the wall time, and the peak of resident memory.
            const string watch = "import resource, subprocess, sys, time; t = time.perf_counter(); "
                + "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True); "
                + "print(time.perf_counter() - t, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)";
            double[] Once() => [.. Run([python, "-c", watch, .. Command, .. call.Split(' ')]).Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
            var first = Once();
            return (Call: call, Seconds: Enumerable.Range(0, first[0] < 1 ? 10 : first[0] < 10 ? 1 : 0).Select(_ => Once()[0]).Append(first[0]).Min(), Megabytes: first[1]);
        }).ToList();
        File.Delete(Path.Combine(Scratch, "1e7.txt"));
        return
        [
            new Table(
                [new("simoracle …"), Column.Numeric("seconds"), Column.Numeric("over the first row"), Column.Numeric("peak MB")],
                [.. rows.Select(row => (Cell[])[row.Call, $"{row.Seconds:F2}", $"{row.Seconds / rows[0].Seconds:F1}", $"{row.Megabytes:F0}"])]),
        ];
    }
}
