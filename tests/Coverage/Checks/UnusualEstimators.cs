using MathNet.Numerics.Statistics;
using SimOracle.Harness.Candidates;
using static SimOracle.Coverage.Checks.Plain;

namespace SimOracle.Coverage.Checks;

/// <summary>An estimator as a function of the chains and the level.</summary>
internal sealed record Written(string Name, Returns Returns, Func<double[][], double, double[]> Function)
{
    public CandidateOptions Options { get; init; } = new();

    public static Written Of(string name, Returns returns, Func<double[], double> function) =>
        new(name, returns, (x, _) => [function(x[0])]);

    public static Written Interval(string name, Func<double[], double, double> halfWidth) =>
        new(name, Returns.HalfWidth, (x, level) => [halfWidth(x[0], level)]);

    public Candidate Make() => Candidate.FromColumns(Name, Function, Options with { Returns = Returns });

    /// <summary>The same, with its variance multiplied by a factor.</summary>
    public Written Times(double factor)
    {
        var power = Returns switch { Returns.Ess => -1, Returns.StandardError or Returns.HalfWidth => 0.5, _ => 1 };
        return this
            with
        { Function = (x, level) => [.. Function(x, level).Select(one => one * Math.Pow(factor, power))] };
    }

    public override string ToString() => Name;
}

/// <summary>Sound estimators from the literature that are no built-in. The rules of the checks were settled on these.
/// </summary>
internal static class UnusualEstimators
{
    public static IReadOnlyList<Written> All { get; } =
    [
        Written.Interval("Lobato's self-normalised interval", Lobato),
        Written.Of("a moving block bootstrap, with 400 resamples", Returns.StandardError, Bootstrap),
        Written.Of("the circular block bootstrap, in closed form", Returns.Tavc,
            x => WindowSums(Centred([.. x, .. x]), Root(x)).Take(x.Length).Average(sum => sum * sum) / Root(x)),
        Written.Of("Geyer's sum with Stan's cap", Returns.Ess,
            x => x.Length / GeyerTime(x, least: 1 / Math.Log10(x.Length))),
        new("10 batch means from each of 4 chains", Returns.StandardError, (x, _) => [PooledBatches(x, 10)])
        {
            Options = new() { Chains = 4 },
        },
        Written.Of("overlapping batch means in single precision", Returns.Tavc, SinglePrecisionBatches),
        Written.Interval("Phillips's series of 12 sines", Sines),
        Written.Of("the stationary bootstrap, in closed form", Returns.Tavc, StationaryBootstrap),
        Written.Of("Politis's flat-top window, with its own bandwidth", Returns.Tavc, FlatTop),
        Written.Of("the jackknife over 20 blocks", Returns.VarianceOfMean, Jackknife),
    ];

    public static Written Named(string start) =>
        All.Single(one => one.Name.StartsWith(start, StringComparison.Ordinal));

    public static double PooledBatches(double[][] chains, int count)
    {
        double[] means = [.. chains.SelectMany(chain => Means(chain, chain.Length / count).Take(count))];
        return Math.Sqrt(means.Variance() / means.Length);
    }

    /// <summary>The sums of all the windows of a width.</summary>
    public static double[] WindowSums(double[] x, int width)
    {
        var (sums, sum) = (new double[x.Length - width + 1], 0.0);
        for (var i = 0; i < x.Length; i++)
        {
            sum += x[i] - (i >= width ? x[i - width] : 0);
            if (i >= width - 1)
                sums[i - width + 1] = sum;
        }
        return sums;
    }

    /// <summary>Blocks whose sizes differ by at most one, so that no value is left over.</summary>
    public static double[][] Blocks(double[] x, int count) => x.Length < count
        ? throw new ArgumentException("too few values")
        : [.. Enumerable.Range(0, count)
            .Select(i => x[(int)((long)i * x.Length / count)..(int)((i + 1L) * x.Length / count)])];

    /// <summary>Lobato, "Testing that a dependent process is uncorrelated", with its table of critical values.
    /// </summary>
    private static double Lobato(double[] x, double level)
    {
        var critical =
            level switch { 0.8 => 3.890, 0.9 => 5.374, 0.95 => 6.811, 0.98 => 8.544, 0.99 => 10.1, _ => double.NaN };
        double sum = 0, squares = 0;
        foreach (var value in Centred(x))
            squares += (sum += value) * sum;
        return critical * Math.Sqrt(squares / Math.Pow(x.Length, 3));
    }

    private static readonly Random Shared = new(1);

    /// <summary>Its generator runs on from call to call, as an unseeded one does.</summary>
    private static double Bootstrap(double[] x)
    {
        var (size, sums) = (Root(x), WindowSums(Centred(x), Root(x)));
        var (count, means) = (x.Length / size, new double[400]);
        lock (Shared)
        {
            for (var i = 0; i < means.Length * count; i++)
                means[i / count] += sums[Shared.Next(sums.Length)] / (count * size);
        }
        return means.StandardDeviation();
    }

    private static double SinglePrecisionBatches(double[] x)
    {
        var (values, size, n) = (Array.ConvertAll(x, value => (float)value), Root(x), (double)x.Length);
        var mean = (float)values.Average(value => (double)value);
        var sums = WindowSums(Array.ConvertAll(values, value => (double)(value - mean)), size);
        return (float)(sums.Sum(sum => sum * sum) / size * n / (n - size) / (n - size + 1));
    }

    /// <summary>Phillips, "HAC estimation by automated regression", on sines of whole periods.</summary>
    private static double Sines(double[] x, double level)
    {
        const int terms = 12, cells = 100;
        var sums = Array.ConvertAll(Blocks(Centred(x), cells), block => block.Sum());
        var tavc = Enumerable.Range(1, terms).Average(k =>
            2 * Math.Pow(
                sums.Select((sum, i) => sum * Math.Sin(2 * Math.PI * k * (i + 0.5) / cells)).Sum(), 2) / x.Length);
        return T(terms, level) * Math.Sqrt(tavc / x.Length);
    }

    /// <summary>Politis and Romano, "The stationary bootstrap": geometric weights, for blocks that average √n/2.
    /// </summary>
    private static double StationaryBootstrap(double[] x)
    {
        double keep = 1 - 1 / Math.Max(1, Math.Sqrt(x.Length) / 2), past = 0, sum = 0;
        foreach (var value in Centred(x))
        {
            sum += value * (value + 2 * past);
            past = keep * (past + value);
        }
        return sum / x.Length;
    }

    /// <summary>Politis, "Adaptive bandwidth choice": twice the lag after which five in a row are insignificant.
    /// </summary>
    private static double FlatTop(double[] x)
    {
        var (centred, lags) = (Centred(x), new List<double>());
        double Lag(int k)
        {
            while (lags.Count <= k)
                lags.Add(Autocovariance(centred, lags.Count));
            return lags[k];
        }
        var (limit, last) = (2 * Math.Sqrt(Math.Log10(x.Length) / x.Length) * Lag(0), 1);
        while (last < 2 * Root(x) && Enumerable.Range(last + 1, 5).Any(k => Math.Abs(Lag(k)) > limit))
            last++;
        var tavc = Lag(0) + 2 * Enumerable.Range(1, 2 * last).Sum(k => Math.Min(1, 2 - (double)k / last) * Lag(k));
        return x.Length < 20 ? double.NaN : Math.Max(tavc, Lag(0) / Math.Log10(x.Length));
    }

    private static double Jackknife(double[] x)
    {
        var blocks = Blocks(Centred(x), 20);
        return 19 * blocks.Select(block => -block.Sum() / (x.Length - block.Length)).PopulationVariance();
    }
}
