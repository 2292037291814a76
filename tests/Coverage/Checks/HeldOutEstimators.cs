using MathNet.Numerics.Statistics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Targets;
using static SimOracle.Coverage.Checks.Plain;
using static SimOracle.Coverage.Checks.UnusualEstimators;

namespace SimOracle.Coverage.Checks;

/// <summary>More sound estimators from the literature, on which no band was settled. Only the benchmarks use them, so
/// that they stay a fair test: do not tune a rule to them.</summary>
internal static class HeldOutEstimators
{
    public static IReadOnlyList<Written> All { get; } =
    [
        Written.Of("Wu's recursive estimator", Returns.Tavc, Recursive),
        Written.Of("the tapered block bootstrap, in closed form", Returns.VarianceOfMean, Tapered),
        Written.Interval("Ibragimov and Müller's t on 8 groups", (x, level) =>
            T(7, level) * Blocks(x, 8).Select(block => Mean(block)).StandardDeviation() / Math.Sqrt(8)),
        Written.Of("the Allan variance of windows of √n", Returns.Tavc, Allan),
        Written.Of("Einstein and Helfand's slope of the squared displacement", Returns.Tavc, Displacement),
        Written.Of("Burg's autoregression, of order ∛n", Returns.Ess, Burg),
        Written.Of("Thomson's multitaper, with 24 sine tapers", Returns.StandardError, Multitaper),
        new("overlapping batch means, averaged over 3 chains", Returns.Iact, (x, _) => [OverChains(x)])
        {
            Options = new() { Chains = 3 },
        },
        Written.Of("the sd's error, by the jackknife over 25 blocks", Returns.StandardError, ErrorOfSd) with
        {
            Options = new() { Of = About.Sd },
        },
        Written.Of("the median's error, by Woodruff's inversion", Returns.StandardError, Woodruff) with
        {
            Options = new() { Quantile = 0.5 },
        },
    ];

    /// <summary>Wu, "Recursive estimation of time-average variance constants": blocks that start at the squares.
    /// </summary>
    private static double Recursive(double[] x)
    {
        double sum = 0, squares = 0, lengths = 0;
        var (block, centred) = (1, Centred(x));
        for (var i = 1; i <= x.Length; i++)
        {
            if (i == (block + 1) * (block + 1))
                (block, sum) = (block + 1, 0);
            squares += (sum += centred[i - 1]) * sum;
            lengths += i - block * block + 1;
        }
        return squares / lengths;
    }

    /// <summary>Paparoditis and Politis, "Tapered block bootstrap". Two running sums make a trapezoid.</summary>
    private static double Tapered(double[] x)
    {
        var (wide, narrow) = (Root(x), Math.Max(1, 3 * Root(x) / 4));
        var weights = Enumerable.Range(1, wide + narrow - 1)
            .Sum(k => Math.Pow(Math.Min(narrow, Math.Min(k, wide + narrow - k)), 2));
        return WindowSums(WindowSums(Centred(x), wide), narrow).Average(sum => sum * sum) / weights / x.Length;
    }

    /// <summary>Percival, "On estimation of the wavelet variance", with Haar's wavelet.</summary>
    private static double Allan(double[] x)
    {
        var (size, sums) = (Root(x), WindowSums(Centred(x), Root(x)));
        return Enumerable.Range(size, sums.Length - size)
            .Average(i => Math.Pow(sums[i] - sums[i - size], 2)) / (2 * size);
    }

    /// <summary>The growth of the squared sum from windows of √n/2 to windows of √n, with a floor for when that is
    /// negative.</summary>
    private static double Displacement(double[] x)
    {
        var (centred, wide, narrow) = (Centred(x), Root(x), Root(x) / 2);
        double Square(int width) => WindowSums(centred, width).Average(sum => sum * sum);
        return Math.Max((Square(wide) - Square(narrow)) / (wide - narrow), Square(wide) / wide / 10);
    }

    /// <summary>Burg, "Maximum entropy spectral analysis". Each reflection k scales the time by (1 + k)/(1 − k).
    /// </summary>
    private static double Burg(double[] x)
    {
        var (forward, backward, time) = (Centred(x), Centred(x), 1.0);
        for (var order = 1; order <= Math.Cbrt(x.Length); order++)
        {
            double cross = 0, squares = 0;
            for (var i = order; i < x.Length; i++)
            {
                cross += forward[i] * backward[i - order];
                squares += forward[i] * forward[i] + backward[i - order] * backward[i - order];
            }
            var k = 2 * cross / squares;
            for (var i = order; i < x.Length; i++)
                (forward[i], backward[i - order]) =
                    (forward[i] - k * backward[i - order], backward[i - order] - k * forward[i]);
            time *= (1 + k) / (1 - k);
        }
        return x.Length < 20 || x.Min() == x.Max() ? double.NaN : x.Length / time;
    }

    /// <summary>Riedel and Sidorenko's tapers, at frequency zero. Those of odd order lose what the mean took.</summary>
    private static double Multitaper(double[] x)
    {
        const int tapers = 24, cells = 300;
        var sums = Array.ConvertAll(Blocks(Centred(x), cells), block => block.Sum());
        double power = 0, expected = 0;
        for (var k = 1; k <= tapers; k++)
        {
            double[] taper = [.. Enumerable.Range(0, cells).Select(i => Math.Sin(Math.PI * k * (i + 0.5) / cells))];
            power += Math.Pow(taper.Zip(sums, (weight, sum) => weight * sum).Sum(), 2);
            expected += taper.PopulationVariance() * x.Length;
        }
        return Math.Sqrt(power / expected / x.Length);
    }

    /// <summary>Gupta and Vats, "Estimating Monte Carlo variance from multiple Markov chains": all about one mean.
    /// </summary>
    private static double OverChains(double[][] chains)
    {
        var (all, size) = (Centred([.. chains.SelectMany(chain => chain)]), Root(chains[0]));
        var tavc = all.Chunk(chains[0].Length)
            .Average(chain => WindowSums(chain, size).Average(sum => sum * sum)) / size;
        return all.Min() == all.Max() ? double.NaN : tavc / all.Average(value => value * value);
    }

    /// <summary>Künsch, "The jackknife and the bootstrap for general stationary observations".</summary>
    private static double ErrorOfSd(double[] x)
    {
        var blocks = Array.ConvertAll(
            Blocks(Centred(x), 25), block =>
                (block.Length, Sum: block.Sum(), Squares: block.Sum(value => value * value)));
        var squares = blocks.Sum(block => block.Squares);
        return Math.Sqrt(24 * blocks.Select(block => Math.Sqrt((squares - block.Squares) / (x.Length - block.Length)
            - Math.Pow(block.Sum / (x.Length - block.Length), 2))).PopulationVariance());
    }

    /// <summary>Woodruff, "Confidence intervals for medians and other position measures", with batch means for the
    /// error of the share below the median.</summary>
    private static double Woodruff(double[] x)
    {
        if (x.Any(double.IsNaN))
            return double.NaN;
        var work = (double[])x.Clone();
        var median = ArrayStatistics.MedianInplace(work);
        var reach = 2 * Math.Sqrt(Batched(Array.ConvertAll(x, value => value <= median ? 1.0 : 0)) / x.Length);
        double Quantile(double p) => ArrayStatistics.QuantileInplace(work, p);
        return (Quantile(0.5 + reach) - Quantile(0.5 - reach)) / 4;
    }
}
