using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SimOracle.Coverage.Checks;

/// <summary>Textbook estimators as a third party would write them, sharing no code with ours.</summary>
internal static class Plain
{
    public static int Root(double[] x) => (int)Math.Sqrt(x.Length);

    public static double T(int df, double level) => StudentT.InvCDF(0, 1, df, (1 + level) / 2);

    public static double TwoSided(double z) => 2 * Normal.CDF(0, 1, -Math.Abs(z));

    public static double[] Means(double[] x, int size) =>
        [.. Enumerable.Range(0, x.Length / size).Select(i => Mean(x.AsSpan(i * size, size)))];

    public static double Batched(double[] x, int? size = null) =>
        (size ?? Root(x)) * Means(x, size ?? Root(x)).Variance();

    public static (double, double) Ends(double[] x, double quantile, int batches)
    {
        var size = x.Length / batches;
        var half = quantile * Math.Sqrt(size * Means(x, size)[..batches].Variance() / x.Length);
        return (x.Mean() - half, x.Mean() + half);
    }

    public static double RawSquares(double[] x) =>
        Math.Abs(x.Sum(value => value * value) - x.Sum() * x.Sum() / x.Length) / (x.Length - 1);

    public static double Bartlett(
        double[] x, int lags, bool tapered = true, bool circular = false, bool overFewer = false)
    {
        var centred = Centred(x);
        double Weight(int lag) => (lag == 0 ? 1 : 2) * (tapered ? 1 - (double)lag / lags : 1);
        return Enumerable.Range(0, Math.Min(tapered ? lags : lags + 1, x.Length))
            .Sum(lag => Weight(lag) * Autocovariance(centred, lag, circular) * Divisor(x, lag, overFewer));
    }

    /// <summary>The autocorrelation time by Geyer's initial monotone sequence; NaN if that is not positive.</summary>
    public static double GeyerTime(
        double[] x, bool overFewer = false, int lastLag = int.MaxValue, double least = 0, bool circular = false)
    {
        var centred = Centred(x);
        double Lag(int k) => Autocovariance(centred, k, circular) * Divisor(x, k, overFewer);
        double sum = 0, lowest = double.PositiveInfinity;
        for (var k = 0; k + 1 < Math.Min(x.Length, lastLag) && Lag(k) + Lag(k + 1) is > 0 and var pair; k += 2)
            sum += lowest = Math.Min(lowest, pair);
        var time = Math.Max(2 * sum / Lag(0) - 1, least);
        return x.Length >= 20 && x.Min() < x.Max() && time > 0 ? time : double.NaN;
    }

    /// <summary>Schruben's test for a low start: the peak of the first half's CUSUM against the second's.</summary>
    public static double SchrubenMaximum(double[] x)
    {
        static double Peak(double[] half)
        {
            var (centred, sum, best, at) = (Centred(half), 0.0, 0.0, 1);
            for (var k = 1; k < half.Length; k++)
            {
                if ((sum -= centred[k - 1]) > best)
                    (best, at) = (sum, k);
            }

            return best * best / at / (half.Length - at);
        }

        var (first, second) = (Peak(x[..(x.Length / 2)]), Peak(x[^(x.Length / 2)..]));
        return first == 0 ? 1 : second == 0 ? 0 : 1 - FisherSnedecor.CDF(3, 3, first / second);
    }

    public static double PositiveLags(double[] x)
    {
        var centred = Centred(x);
        return Autocovariance(centred, 0) + 2 * Enumerable.Range(1, Root(x))
            .Select(lag => Autocovariance(centred, lag)).TakeWhile(value => value > 0).Sum();
    }

    /// <summary>White's rule, over the first half.</summary>
    public static double Mser(double[] x)
    {
        var (best, least, sum, squares) = (0, double.PositiveInfinity, 0.0, 0.0);
        for (var d = x.Length - 1; d >= 0; d--)
        {
            var (value, kept) = (x[d] - x[^1], (double)x.Length - d);
            (sum, squares) = (sum + value, squares + value * value);
            var error = (squares - sum * sum / kept) / (kept * kept);
            if (d <= x.Length / 2 && error < least)
                (best, least) = (d, error);
        }
        return best;
    }

    /// <summary>The first tenth against the last half, with the variance taken from the latter.</summary>
    public static double Geweke(double[] x, Func<double, double> pValue, bool naive = false)
    {
        var (first, last) = (x[..(x.Length / 10)], x[(x.Length / 2)..]);
        var tavc = naive ? last.Variance() : Batched(last);
        return pValue((first.Mean() - last.Mean()) / Math.Sqrt(tavc / first.Length + tavc / last.Length));
    }

    public static double[] OrderStatistics(double[] x, double level)
    {
        var reach = Normal.InvCDF(0, 1, (1 + level) / 2) * Math.Sqrt(0.9 * 0.1 / x.Length);
        return x.Any(double.IsNaN) ? [double.NaN] : [x.Quantile(0.9 - reach), x.Quantile(0.9 + reach)];
    }

    public static double[] Centred(double[] x)
    {
        var (mean, centred) = (Mean(x), new double[x.Length]);
        for (var i = 0; i < x.Length; i++)
            centred[i] = x[i] - mean;
        return centred;
    }

    /// <summary>About the first value, so that a large offset loses no digits.</summary>
    public static double Mean(ReadOnlySpan<double> x)
    {
        var (first, sum) = (x[0], 0.0);
        foreach (var value in x)
            sum += value - first;
        return first + sum / x.Length;
    }

    private static double Divisor(double[] x, int lag, bool overFewer) =>
        overFewer ? (double)x.Length / (x.Length - lag) : 1;

    public static double Autocovariance(double[] centred, int lag, bool circular = false)
    {
        var (n, i, sums) = (centred.Length, lag, Vector<double>.Zero);
        for (; i + Vector<double>.Count <= n; i += Vector<double>.Count)
            sums += new Vector<double>(centred, i) * new Vector<double>(centred, i - lag);
        var sum = Vector.Sum(sums);
        for (; i < n; i++)
            sum += centred[i] * centred[i - lag];
        for (i = 0; circular && i < lag; i++)
            sum += centred[i] * centred[n - lag + i];
        return sum / n;
    }
}
