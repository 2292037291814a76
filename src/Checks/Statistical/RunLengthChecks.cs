using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>How an error bar does as the run grows: whether it comes right at all, and how soon.</summary>
internal sealed class RunLengthChecks(CheckedCandidate candidate, Experiments experiments, Recognition recognition)
{
    /// <summary>How far short of its level an interval may cover, and still be trusted.</summary>
    private const double Nearness = 0.02;

    private const string Process = "ar1:phi=0.9";
    private const int CorrelationTime = 19;

    /// <summary>The lengths, in correlation times. Batches of √n, the slowest standard method, need 400 of them.
    /// </summary>
    private static readonly int[] Multiples = [12, 25, 50, 100, 200, 400, 800, 1600];

    private static readonly string[] Rivals = ["auto", "autoregressive", "initial-sequence", "lugsail"];

    /// <summary>A method with a fixed batch size or a fixed last lag stays as wrong however long the run. Sound ones,
    /// even with batches of ∛n, come at least half as near again in sixteen times the length.</summary>
    public Finding Consistency(string name)
    {
        const int shorter = 4096, longer = 16 * shorter, earlyTrials = 200, lateTrials = 60;
        const double near = 0.75, leastGain = 1.3, farOff = 0.33;
        if (candidate.IsTooSlow(longer, lateTrials, inParallel: true))
            return Finding.Skipped(
                name, Invariant($"Runs of {longer} values would take minutes.")) with
            { IsLeftOut = true };
        var scenario = NamedScenario.Parse("ar1:phi=0.99");
        var (truth, method) = (scenario.Scenario.Truth.Tavc!.Value, ErrorBarChecks.WithTavc(candidate));

        // Fewer trials could not tell a gain from none, so the quick depth has as many.
        var factor = candidate.Options.Depth == Depth.Quick ? 5 : 1;
        var early = experiments.Run("long correlation", scenario, method, shorter, factor * earlyTrials);
        var late = experiments.Run("long correlation", scenario, method, longer, factor * lateTrials);
        if (late.IsThin)
            return Finding.Of(name, "", [late.Failures(ordinary: false)]);
        var (low, high) = Bands.Limits(late[MeasureKind.TavcMean], late.Answered);
        var (earlyLow, earlyHigh) =
            early.IsThin ? (0, double.PositiveInfinity) : Bands.Limits(early[MeasureKind.TavcMean], early.Answered);
        var stays = (high < near * truth && high < leastGain * earlyLow)
            || (low > 4 * truth && low > earlyHigh / leastGain);
        var text =
            Invariant($"the variance estimate averages {early[MeasureKind.TavcMean].Value / truth:F2} of the truth ")
            + Invariant($"at length {shorter} and {late[MeasureKind.TavcMean].Value / truth:F2} at {longer}");
        var slow = $"{text}, which is 330 correlation times. Batches of √n reach 0.64 there.";
        var isShown = high >= near * truth || low > earlyHigh;
        var part = $"growing runs of {scenario.Name}";
        List<CaseOutcome> parts =
        [
            stays ? new(part, Status.Fail, $"{text}. It would approach 1 if the batch size or last lag grew with n.")
                : isShown ? new(part, Status.Pass) : new(part, Status.Skip, $"{text}, which is too noisy to tell."),
        ];
        if (!stays && high < farOff * truth && !IsLimit(slow))
            parts.Add(new("slow to improve", Status.Warn, slow));
        ExperimentResult[] both = [early, late];
        parts.AddRange(both.Where(run => run.Grave is not null).Select(run => run.Failures(ordinary: false)));
        return Finding.Of(name, $"As the run grows, {text}.", parts);
    }

    public Finding RunLength(string name)
    {
        var lengths = Multiples.TakeWhile(
            multiple => !candidate.IsTooSlow(multiple * CorrelationTime, TrialsAt(multiple), inParallel: false))
                .ToList();
        var own =
            Shortest(lengths, x => candidate.Ask(x) is { IsAnswer: true } reply ? reply.StandardError : double.NaN);
        if (own.Multiple is null && lengths.Count < Multiples.Length)
            return Finding.Skipped(name, "The runs that it needs would take minutes.") with { IsLeftOut = true };
        if (double.IsNaN(own.Last.Coverage))
            return Finding.Skipped(name, "There are too few answers to tell.");
        var (rival, best) = Rivals.Select(spec => (spec, Shortest(Multiples, ErrorOf(spec)).Multiple))
            .MinBy(one => one.Multiple ?? int.MaxValue);
        var goal = Invariant($"cover within {Nearness} of their level");
        var beside = Invariant($"The best built-in there, {rival}, needs {best}.");
        if (own.Multiple is { } needed)
        {
            return new(name, Status.Pass, Invariant($"On {Process} its intervals {goal} from runs of {needed} ")
                + Invariant($"correlation times ({needed * CorrelationTime} values). {beside}"));
        }

        var text =
            Invariant($"on {Process} its intervals cover {own.Last.Coverage:F3} even in runs of {Multiples[^1]} ")
            + Invariant($"correlation times, where its variance is {own.Last.Ratio:F2} of the truth. ")
            + Invariant($"To {goal}, the best built-in, {rival}, needs {best}.");
        return new(name, own.Last.IsBiased && !IsLimit(text) ? Status.Warn : Status.Pass, Spelling.Capitalised(text));
    }

    private static int TrialsAt(int multiple) => multiple <= 100 ? 100 : multiple <= 400 ? 50 : 25;

    /// <summary>Batches that are short by the user's own choice are not the method's doing.</summary>
    private bool IsLimit(string weakness) => recognition.Excuses(
        weakness, spec => spec["rule"] != "cbrt" && spec["size"] is null && spec.Name != "iid");

    private Func<double[], double> ErrorOf(string spec)
    {
        var method = EstimatorCatalog.All.Create(spec);
        return x =>
        {
            try
            {
                return method.Ask(new MatrixSample(x), candidate.Options.Level).StandardError;
            }
            catch (CannotEstimateException)
            {
                return double.NaN;
            }
        };
    }

    /// <summary>The first of two lengths in a row at which the intervals can be trusted, or else the last if they can
    /// be there; and the last measurement.</summary>
    private (int? Multiple, Trust Last) Shortest(IEnumerable<int> multiples, Func<double[], double> standardError)
    {
        var (from, last) = ((int?)null, new Trust(double.NaN, double.NaN, false));
        foreach (var multiple in multiples)
        {
            last = Measure(multiple, standardError);
            var isTrusted = last.Coverage >= candidate.Options.Level - Nearness;
            if (isTrusted && from is not null)
                break;
            from = isTrusted ? multiple : null;
        }

        return (from, last);
    }

    /// <summary>On a Gaussian process the average is all but independent of its error bar. So each run gives the
    /// chance that an interval of its width covers, and a few dozen runs are worth thousands of hits and misses.
    /// </summary>
    private Trust Measure(int multiple, Func<double[], double> standardError)
    {
        var (length, trials, level) = (multiple * CorrelationTime, TrialsAt(multiple), candidate.Options.Level);
        var variance = candidate.ScenarioOf(Process).Truth.VarianceOfAverage(length)!.Value;
        double[] ratios =
        [
            .. Enumerable.Range(10_000 * multiple, trials)
                .Select(draw => Math.Pow(standardError(candidate.Draw(Process, length, draw)), 2) / variance)
                .Where(double.IsFinite),
        ];
        if (2 * ratios.Length < trials)
            return new(double.NaN, double.NaN, false);
        var z = CriticalValue.Normal(level);
        var coverage = ratios.Average(ratio => 1 - CriticalValue.Tails(z * Math.Sqrt(ratio), double.PositiveInfinity));
        var mean = new Measure(ratios.Average(), Math.Sqrt(Moments.Variance(ratios) / ratios.Length), null);
        var least = Math.Pow(CriticalValue.Normal(Math.Max(level / 2, level - Nearness)) / z, 2);
        return new(coverage, ratios.Average(), Bands.Limits(mean, ratios.Length).High < least);
    }

    /// <summary>How intervals do at one length.</summary>
    /// <param name="Coverage">Their coverage.</param>
    /// <param name="Ratio">Their mean variance, over the truth.</param>
    /// <param name="IsBiased">Whether that alone, whatever the degrees of freedom, keeps them from being trusted.
    /// </param>
    private readonly record struct Trust(double Coverage, double Ratio, bool IsBiased);
}
