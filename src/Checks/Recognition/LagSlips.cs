using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Examining;

namespace SimOracle.Harness.Checks.Recognition;

/// <summary>Common slips in a sum of autocovariances. One is named only if making it reproduces the candidate's
/// answers, up to a constant factor.</summary>
internal static class LagSlips
{
    private const int MostLags = 200;

    /// <summary>The slip and its cure; null if none reproduces the answers.</summary>
    public static string? Find(Examination exam, IEnumerable<ProbeAnswer> answers)
    {
        var usable = answers.Where(answer => answer is { Probe.Change: null, Reply.StandardError: > 0 }).ToList();
        bool Reproduces(IEnumerable<ProbeAnswer> some, Func<double[], int, double> tavc, double tolerance)
        {
            var ratios = some.Select(answer => Math.Pow(answer.Reply.StandardError, 2) * answer.Input.Length
                / tavc(Lags(answer.Input), answer.Input.Length)).ToList();
            return ratios.Count >= 3 && ratios.TrueForAll(ratio => Math.Abs(ratio / ratios[0] - 1) < tolerance);
        }

        // A rule for the last lag is not known, so windows are tried on runs of one length.
        var alike = usable.Where(answer => answer.Probe == usable[0].Probe).ToList();
        var lagsOf = alike.ToDictionary(answer => answer, answer => OverFewer(Lags(answer.Input), answer.Input.Length));
        bool Sums(Func<double[], double> sum) => alike.Count >= 3 && alike
            .Select(answer => Math.Pow(answer.Reply.StandardError, 2) / sum(lagsOf[answer])).ToList() is var ratios
            && ratios.TrueForAll(ratio => Math.Abs(ratio / ratios[0] - 1) < 1e-6);
        var method = Sums(lags => Geyer(lags, isMonotone: true)) || Sums(lags => Geyer(lags, isMonotone: false))
            ? "Geyer's initial sequence"
            : Enumerable.Range(2, MostLags - 1).Any(width => Sums(lags => Bartlett(lags, width)))
                ? "Bartlett's window"
                : null;
        if (method is not null)
        {
            return $"It is {method} with the autocovariance at lag k divided by n − k. The method divides by n, "
                + "which keeps the autocovariances from implying a negative variance.";
        }

        var shortMemory =
            usable.Where(answer => Lags(answer.Input).Take(30).Any(lag => lag <= 0) && answer.Input.Length >= 1000);
        return Reproduces(shortMemory, (lags, _) => 2 * lags.TakeWhile(lag => lag > 0).Sum() - lags[0], 0.002)
            ? "It sums the autocovariances until the first negative one. Under negative correlation it therefore "
                + "overstates the variance, three times at φ = −0.5. Sum them in pairs, as Geyer does."
            : null;
    }

    private static double[] Lags(double[] x)
    {
        var (mean, lags) = (Moments.Mean(x), new double[Math.Min(MostLags, x.Length)]);
        Autocovariance.Fill(Array.ConvertAll(x, value => value - mean), lags);
        return lags;
    }

    private static double[] OverFewer(double[] lags, int n) => [.. lags.Select((lag, k) => lag * n / (n - k))];

    private static double Bartlett(double[] lags, int width) =>
        2 * lags.Take(width).Select((lag, k) => lag * (width - k) / width).Sum() - lags[0];

    private static double Geyer(double[] lags, bool isMonotone)
    {
        double sum = 0, least = double.PositiveInfinity;
        foreach (var pair in lags.Chunk(2).Select(two => two.Sum()).TakeWhile(pair => pair > 0))
            sum += least = isMonotone ? Math.Min(least, pair) : pair;
        return 2 * sum - lags[0];
    }
}
