namespace SimOracle.Harness.Checks.Recognition;

/// <summary>What a departure does to the answers, against the truth. The candidate and the built-in method see the
/// same runs, which cancels nearly all of the Monte Carlo error.</summary>
internal sealed record Consequence(string Words, bool IsWorse = false, bool IsBetter = false)
{
    private const int Runs = 40, RunsOfBuiltIn = 400, FirstDraw = 1000;

    /// <summary>The added error in a variance, and the share added to its root mean square, that are material.
    /// </summary>
    private const double MaterialBias = 0.04, MaterialSpread = 0.25;

    /// <summary>The share of its doubt about unmixed data that a candidate must lose.</summary>
    private const double MaterialLoss = 0.1;

    /// <summary>An effective size below this tells a user to run longer, whatever its exact value.</summary>
    private const double AlarmingSize = 100;

    /// <summary>A copy that is off by this further factor on a single run has a fault that strikes now and then.
    /// </summary>
    private const double GrossFactor = 2;

    /// <summary>The least difference in the log of the variance, on average, that those runs allow.</summary>
    public double Shift { get; init; } = double.PositiveInfinity;

    public static Consequence Unknown { get; } = new("");

    public static Consequence Of(Examination exam, Resemblance nearest, AnswerPair pair)
    {
        var (probe, kind, builtIn) = (pair.Probe, exam.Kind, nearest.Method);
        if (!double.IsFinite(pair.Gap))
            return new("", IsWorse: true);
        if (kind is StartKind)
            return Unknown;
        var runs = Inputs(exam, probe, Runs)
            .Select(x => (Own: Caution(exam, exam.Ask(x)), Usual: Caution(exam, exam.AnswerOf(builtIn, x))))
            .Where(run => double.IsFinite(run.Own - run.Usual)).ToList();
        if (runs.Count < Runs / 2)
            return Unknown with { Shift = 0 };
        var shifts = MeanAndLeast(runs.Select(run => run.Own - run.Usual));
        return Weigh(exam, builtIn, pair, runs, shifts, nearest.IsSometimesSame)
            with
        { Shift = Math.Abs(shifts.Least) };
    }

    private static double Caution(Examination exam, Reply? reply) =>
        reply is { IsAnswer: true } ? exam.Kind.Caution(reply) : double.NaN;

    private static IEnumerable<double[]> Inputs(Examination exam, Probe probe, int count) =>
        Enumerable.Range(FirstDraw, count).Select(draw => probe.Input(exam, draw));

    private static Consequence Weigh(
        Examination exam, Method builtIn, AnswerPair pair, List<(double Own, double Usual)> runs,
        (double Mean, double Least) shifts, bool isCopy)
    {
        var (probe, kind, (shift, sureShift)) = (pair.Probe, exam.Kind, shifts);
        if (probe.Change is not null)
        {
            var stillWarns = kind is ErrorBarKind bar && pair.Input.Length / Math.Exp(
                bar.CautionOverIndependent(pair.Reply, pair.Input)
                    + runs.Average(run => run.Own) - Caution(exam, pair.Reply))
                < AlarmingSize;
            return sureShift < Math.Log(1 - MaterialLoss) && !stillWarns
                ? new(Invariant($"Over {runs.Count} such runs, which have not mixed, it sees only ")
                    + Invariant($"{Math.Exp(shift):0%} of the error that the method sees."), IsWorse: true)
                : new("", IsBetter: sureShift > 0);
        }

        var truth = exam.ScenarioOf(probe.Scenario).Truth;
        var ideal =
            Caution(exam, kind.Ideal(exam.Method, truth, new(pair.Input, exam.Columns), exam.Options.Level));
        if (!double.IsFinite(ideal))
            return Unknown;
        var bias = Math.Log(
            Inputs(exam, probe, RunsOfBuiltIn).Select(x => Math.Exp(Caution(exam, exam.AnswerOf(builtIn, x)) - ideal))
            .Where(double.IsFinite).Average());
        var added = Math.Abs(bias + sureShift) - Math.Abs(bias);
        if (added > MaterialBias)
        {
            return new(Invariant($"Over {runs.Count} such runs ({probe.Scenario}) its variance is ")
                + Invariant(
                    $"{Math.Exp(bias + shift):G3} times the truth, and the method's {Math.Exp(bias):G3} times."),
                IsWorse: true);
        }

        var gross = runs.Append((Own: Caution(exam, pair.Reply), Usual: Caution(exam, pair.Expected))).ToList()
            .FindAll(run => Math.Abs(run.Own - ideal) - Math.Abs(run.Usual - ideal) > Math.Log(GrossFactor));
        if (gross.Count > 0)
        {
            return new(Invariant($"In {gross.Count} of {runs.Count + 1} such runs ({probe.Scenario}) it is over ")
                + Invariant($"{GrossFactor} times as far off the true variance as the method."), IsWorse: isCopy);
        }

        var usual = runs.Average(run => Math.Pow(run.Usual - ideal, 2));
        var (more, surelyMore) =
            MeanAndLeast(runs.Select(run => Math.Pow(run.Own - ideal, 2) - Math.Pow(run.Usual - ideal, 2)));
        return Math.Sqrt(1 + surelyMore / usual) > 1 + MaterialSpread
            ? new(Invariant($"Over {runs.Count} such runs ({probe.Scenario}) it is {Math.Sqrt(1 + more / usual):G3} ")
                + "times as far from the truth as the method.", IsWorse: true)
            : new("Against the truth, its answers there are not materially worse.", IsBetter: added < 0 || more < 0);
    }

    /// <summary>The mean, and the value nearest 0 that Monte Carlo error allows it.</summary>
    private static (double Mean, double Least) MeanAndLeast(IEnumerable<double> values)
    {
        double[] all = [.. values];
        var (mean, error) = (Moments.Mean(all), Math.Sqrt(Moments.Variance(all) / all.Length));
        return (mean,
            Math.Sign(mean) * Math.Max(0, Math.Abs(mean) - CriticalValue.Upper(1e-3, all.Length - 1) * error));
    }
}
