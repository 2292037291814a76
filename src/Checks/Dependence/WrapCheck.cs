namespace SimOracle.Harness.Checks.Dependence;

/// <summary>The last value of a run is no neighbour of the first.</summary>
internal sealed class WrapCheck : Check
{
    public override string Headline => "its lags wrap round from the end to the start";

    public override IEnumerable<Need> Needs => Need.SteadyAnswers;

    public override bool AppliesTo(Question question) => question.IsErrorOfOneAverage;

    /// <summary>Circular autocovariances make the answer the same for every rotation of the series. So do methods that
    /// use only the low frequencies of the periodogram, which are sound; a high-frequency wave tells the two
    /// apart.</summary>
    public override Evidence Run(Examination exam)
    {
        const string meaning = "so the last value is taken as a neighbour of the first, and a trend as a wave. "
            + "That is by design in a circular bootstrap, and a slip in most other methods.";
        CaseProblem? Judge(double[] x)
        {
            var (reply, n) = (exam.Ask(x), x.Length);
            bool Same(IEnumerable<double> changed) => Equivariance.IsSameSize(reply, exam.Ask([.. changed]));
            var wraps = Same([.. x[337..], .. x[..337]]) && Same([.. x[541..], .. x[..541]])
                && !Same(x.Select((_, i) => x[i * 37 % n]))
                && IsSameWithTrend(exam, x)
                && !Same(x.Select((value, i) => value + 3 * Math.Cos(2 * Math.PI * 373 * i / n)));
            return wraps
                ? CaseProblem.Warn($"moving the first 337 values to the end leaves the answer at {reply}, {meaning}")
                : null;
        }

        Case OfLength(int n) => new($"{n} values", exam.Draw("ar1:phi=0.7", n), Judge);
        return exam.Try("Lags do not wrap round from the end to the start.", [OfLength(1000), OfLength(1024)]);
    }

    /// <summary>Rotating a trend changes a sound answer by far more than any rounding.</summary>
    private static bool IsSameWithTrend(Examination exam, double[] x)
    {
        double[] rising = [.. x.Select((value, i) => value + 6.0 * i / x.Length)];
        var (before, after) = (exam.Ask(rising), exam.Ask([.. rising[337..], .. rising[..337]]));
        return Equivariance.IsSameSize(before, after) || !(before.IsAnswer || after.IsAnswer);
    }
}
