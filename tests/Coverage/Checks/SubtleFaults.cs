using MathNet.Numerics.Statistics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Targets;
using static SimOracle.Coverage.Checks.Plain;

namespace SimOracle.Coverage.Checks;

/// <summary>Faults that wide bands against the truth do not see.</summary>
internal static class SubtleFaults
{
    public static IReadOnlyList<Faulty> All { get; } =
    [
        Of("Geweke's variances are not divided by the counts", "power", Returns.PValue,
            x => TwoSided((x[..(x.Length / 10)].Mean() - x[(x.Length / 2)..].Mean())
                / Math.Sqrt(Batched(x[..(x.Length / 10)]) + Batched(x[(x.Length / 2)..])))),
        new("a test for a low start that looks for a high one", "power", () => Candidate.From(
            "swapped", (x, _) => [SchrubenMaximum(Array.ConvertAll(x, value => -value))],
            new() { Returns = Returns.PValue, Detects = Detects.Low })),
        Of("one NaN ends the sum of autocorrelations", "missing", Returns.Iact,
            x => x.Any(double.IsNaN) && !x.All(double.IsNaN) ? 1 : GeyerTime(x)),
        Of("30 batch means by raw sums of squares", "shift", Returns.StandardError, x =>
        {
            var means = Means(x, x.Length / 30)[..30];
            return Math.Sqrt((means.Sum(mean => mean * mean) - means.Sum() * means.Sum() / 30) / 29 / 30);
        }),
        Of("the effective size is 0 in small units", "scale", Returns.Ess,
            x => x.StandardDeviation() < 1.5e-8 ? 0 : x.Length / GeyerTime(x)),
        Of("a batch-size rule throws at 1e-100 and gives 0 at 1e-250", "scale", Returns.StandardError,
            x => x.Variance() is > 0 and var v && v * v == 0
                ? throw new ArithmeticException("the batch size is not a number")
                : Math.Sqrt(Batched(x) / x.Length)) with { OnlyWarns = true },
        Of("a constant half makes 0/0, which ends the sum", "stuck", Returns.Iact, HalvesAveraged),
        Of("autocovariances scaled as if padded to exactly 2n", "identity", Returns.Ess, x =>
        {
            var half = x.Length / 2;
            return PlainChains.Ess(PlainChains.Split([x]), betweenWeight: (double)half / NextSmooth(half));
        }) with { OnlyWarns = true },
        Of("Geyer's sum with the divisor n − k", "identity", Returns.Iact, x => GeyerTime(x, overFewer: true))
            with { OnlyWarns = true },
        Of("Bartlett's window with the divisor n − k", "identity", Returns.Tavc,
            x => Bartlett(x, Math.Min(Root(x), 300), overFewer: true)) with { OnlyWarns = true },
        Of("Geyer's sum, 5% too small", "long-run", Returns.Iact, x => 0.95 * GeyerTime(x))
            with { Depth = Depth.Standard },
        Of("Geyer's sum never goes past lag 40", "consistency", Returns.Iact, x => GeyerTime(x, lastLag: 40)),
        Of("Geyer's sum from an FFT with no padding", "identity", Returns.Iact, x => GeyerTime(x, circular: true))
            with { OnlyWarns = true },
        Of("the sum stops where a correlation is under 0.05", "slow-component", Returns.Tavc, UntilSmall)
            with { OnlyWarns = true },
        Of("a spread from the median absolute deviation", "bias", Returns.Tavc, x =>
            GeyerTime(x) * Math.Pow(1.4826 * PlainChains.Folded([x])[0].Median(), 2)),
        Of("a straight line is taken out first", "trend", Returns.Tavc, x => Batched(Detrended(x)))
            with { OnlyWarns = true },
        Of("an IACT in Sokal's convention", "bias", Returns.Iact, x => GeyerTime(x) / 2),
        Of("batches of ∛n", "run-length", Returns.Tavc, x => Batched(x, (int)Math.Cbrt(x.Length)))
            with { OnlyWarns = true },
        Of("a lag that grows as n^(2/9)", "consistency", Returns.Tavc,
            x => Bartlett(x, 1 + (int)(4 * Math.Pow(x.Length / 100.0, 2.0 / 9)))) with { OnlyWarns = true },
    ];

    private static double UntilSmall(double[] x)
    {
        var centred = Centred(x);
        double Pair(int k) => Autocovariance(centred, 2 * k) + Autocovariance(centred, 2 * k + 1);
        var variance = Autocovariance(centred, 0);
        var sum = Pair(0) + Enumerable.Range(1, x.Length / 4).Select(Pair).TakeWhile(pair => pair > 0.1 * variance)
            .Sum();
        return x.Length < 20 ? double.NaN : Math.Max(2 * sum - variance, variance / 4);
    }

    private static double[] Detrended(double[] x)
    {
        var (centred, middle) = (Centred(x), (x.Length - 1) / 2.0);
        var slope = centred.Select((value, i) => value * (i - middle)).Sum() * 12 / (Math.Pow(x.Length, 3) - x.Length);
        return [.. centred.Select((value, i) => value - slope * (i - middle))];
    }

    private static double HalvesAveraged(double[] x)
    {
        var halves = Array.ConvertAll(PlainChains.Split([x]), Centred);
        double Rho(int k) => halves.Average(half => Autocovariance(half, k) / Autocovariance(half, 0));
        var time = 1.0;
        for (var k = 1; k + 1 < halves[0].Length && Rho(k) + Rho(k + 1) is > 0 and var pair; k += 2)
            time += 2 * pair;
        return x.Length < 20 || !(x.Variance() > 0) ? double.NaN : time;
    }

    private static int NextSmooth(int length)
    {
        static int Without(int n, int factor) => n % factor == 0 ? Without(n / factor, factor) : n;
        return Enumerable.Range(Math.Max(1, length), int.MaxValue / 2)
            .First(n => Without(Without(Without(n, 2), 3), 5) == 1);
    }

    private static Faulty Of(string name, string check, Returns returns, Func<double[], double> function) =>
        new(name, check, () => Candidate.From(name, function, returns)) { Depth = Depth.Quick };
}
