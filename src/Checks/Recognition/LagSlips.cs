namespace SimOracle.Harness.Checks.Recognition;

/// <summary>Common slips in a sum of autocovariances. One is named only if making it reproduces the candidate's
/// answers, up to a constant factor.</summary>
internal static class LagSlips
{
    private const int MostLags = 200;

    /// <summary>Null if none reproduces the answers.</summary>
    public static Match? Find(Examination exam, IEnumerable<ProbeAnswer> answers)
    {
        var usable = answers.Where(answer => answer is { Probe.Change: null, Reply.StandardError: > 0 }).ToList();
        if (!exam.Question.IsErrorOfOneAverage || usable.Count == 0)
            return null;
        bool Reproduces(List<ProbeAnswer> some, Func<ProbeAnswer, double> tavc, double tolerance) =>
            some.Count >= 3
            && some.ConvertAll(one => Math.Pow(one.Reply.StandardError, 2) * one.Input.Length / tavc(one)) is var ratios
            && ratios.TrueForAll(ratio => Math.Abs(ratio / ratios[0] - 1) < tolerance);

        // A rule for the last lag is not known, so windows are tried on runs of one length.
        var alike = usable.FindAll(answer => answer.Probe == usable[0].Probe);
        bool Sums(Dictionary<ProbeAnswer, double[]> lags, Func<double[], double> sum) =>
            Reproduces(alike, one => sum(lags[one]), 1e-6);
        bool IsGeyers(Dictionary<ProbeAnswer, double[]> lags) =>
            Sums(lags, some => Geyer(some, isMonotone: true)) || Sums(lags, some => Geyer(some, isMonotone: false));
        Match Slip(string method, string slip, string cure) =>
            Match.Slip($"it looks like {method}, but {slip}", $"It is {method}, but {slip}. {cure}", usable[0].Input);

        const string geyers = "Geyer's initial sequence";
        var overFewer = alike.ToDictionary(one => one, one => OverFewer(Lags(one.Input), one.Input.Length));
        var method = IsGeyers(overFewer) ? geyers
            : Enumerable.Range(2, MostLags - 1).Any(width => Sums(overFewer, lags => Bartlett(lags, width)))
                ? "Bartlett's window"
                : null;
        if (method is not null)
        {
            return Slip(method, "the autocovariance at lag k is divided by n − k",
                "The method divides by n, which keeps the autocovariances from implying a negative variance.");
        }
        if (IsGeyers(alike.ToDictionary(one => one, one => Circular(one.Input))))
            return Slip(geyers, "its lags wrap round", "If they come from an FFT, pad it to twice the length.");
        var shortMemory =
            usable.FindAll(one => Lags(one.Input).Take(30).Any(lag => lag <= 0) && one.Input.Length >= 1000);
        return Reproduces(shortMemory, one => UntilNegative(Lags(one.Input)), 0.002)
            ? Slip("a sum of autocovariances", "it stops at the first negative one", "Under negative correlation it "
                + "therefore overstates the variance, three times at φ = −0.5. Sum them in pairs, as Geyer does.")
            : null;
    }

    private static double UntilNegative(double[] lags) => 2 * lags.TakeWhile(lag => lag > 0).Sum() - lags[0];

    private static double[] Circular(double[] x)
    {
        var mean = Moments.Mean(x);
        return [.. Enumerable.Range(0, Math.Min(MostLags, x.Length))
            .Select(lag => x.Select((value, i) => (value - mean) * (x[(i + lag) % x.Length] - mean)).Average())];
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
