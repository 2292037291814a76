using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SimOracle.Coverage.Checks;

/// <summary>R-hat and effective sizes as a port might write them, sharing no code with the product. Each option is a
/// convention or a place for a fault.</summary>
internal static class PlainChains
{
    public static double[][] Split(double[][] chains) =>
        [.. chains.SelectMany(chain => new[] { chain[..(chain.Length / 2)], chain[^(chain.Length / 2)..] })];

    public static double[] Pooled(double[][] chains) => [.. chains.SelectMany(chain => chain)];

    public static double[][] Map(double[][] chains, Func<double, double> f) =>
        Array.ConvertAll(chains, chain => Array.ConvertAll(chain, x => f(x)));

    public static double[][] Scores(
        double[][] chains, RankDefinition ties = RankDefinition.Average, double offset = 0.375)
    {
        var all = Pooled(chains);
        if (all.Any(double.IsNaN))
            throw new ArgumentException("a value is missing");
        var ranks = ties == RankDefinition.First ? InOrderOfPosition(all) : all.Ranks(ties);
        return [.. ranks.Select(rank => Normal.InvCDF(0, 1, (rank - offset) / (all.Length + 1 - 2 * offset)))
            .Chunk(chains[0].Length)];
    }

    public static double[][] Folded(double[][] chains, double? centre = null)
    {
        var about = centre ?? Pooled(chains).Median();
        return Map(chains, x => Math.Abs(x - about));
    }

    public static double Classic(double[][] chains, Func<double[], double>? between = null)
    {
        double[] means = [.. chains.Select(chain => chain.Mean())];
        var n = chains[0].Length;
        return Math.Sqrt(
            (n - 1.0) / n + (between?.Invoke(means) ?? means.Variance()) / chains.Average(c => c.Variance()));
    }

    public static double Recommended(
        double[][] chains, Func<double[][], double[][]>? scores = null, double? centre = null)
    {
        scores ??= x => Scores(x);
        var folded = Classic(scores(Split(Folded(chains, centre))));
        return Math.Max(Classic(scores(Split(chains))), double.IsNaN(folded) ? 0 : folded);
    }

    /// <summary>The effective size of chains as they are, by Geyer's monotone sequence, with no last lag added.
    /// </summary>
    public static double Ess(double[][] chains, double betweenWeight = 1, bool bounded = false)
    {
        var (n, count) = (chains[0].Length, (double)chains.Length * chains[0].Length);
        if (n < 6 || Pooled(chains).Distinct().Take(2).Count() < 2)
            return double.NaN;
        var centred = Array.ConvertAll(chains, Plain.Centred);
        double Lag(int k) => centred.Average(chain => Plain.Autocovariance(chain, k));
        var within = Lag(0) * n / (n - 1);
        var total = Lag(0) + (chains.Length > 1 ? betweenWeight * chains.Select(chain => chain.Mean()).Variance() : 0);
        double Rho(int k) => k == 0 ? 1 : 1 - (within - Lag(k)) / total;
        double time = -1, least = double.PositiveInfinity;
        for (var k = 0; k + 1 < n && Rho(k) + Rho(k + 1) is > 0 and var pair; k += 2)
            time += 2 * (least = Math.Min(least, pair));
        return double.IsNaN(total) ? double.NaN
            : bounded ? count / Math.Max(time, 1 / Math.Log10(count))
            : time > 0 ? count / time : double.NaN;
    }

    public static double[][] AtMost(double[][] chains, double p)
    {
        var quantile = Pooled(chains).QuantileCustom(p, QuantileDefinition.R7);
        return Map(chains, x => double.IsNaN(x) ? x : x <= quantile ? 1 : 0);
    }

    /// <summary>The standard error of the sd, by the delta method, with the effective size of a series.</summary>
    public static double ErrorOfSd(double[][] chains, bool ofSquares)
    {
        var (mean, sd) = Pooled(chains).MeanStandardDeviation();
        var squares = Map(chains, x => Math.Pow((x - mean) / sd, 2));
        return sd / 2 * Math.Sqrt(Pooled(squares).Variance() / Ess(Split(ofSquares ? squares : chains)));
    }

    private static double[] InOrderOfPosition(double[] values)
    {
        var ranks = new double[values.Length];
        foreach (var (rank, place) in Enumerable.Range(0, values.Length).OrderBy(i => values[i]).Index())
            ranks[place] = rank + 1;
        return ranks;
    }
}
