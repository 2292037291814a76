using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Answers;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks.Examining;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Accuracy;

/// <summary>How long a run must be before the intervals can be trusted.</summary>
internal sealed class RunLengthCheck : Check
{
    /// <summary>How far short of its level an interval may cover, and still be trusted.</summary>
    private const double Nearness = 0.02;

    private const string Process = "ar1:phi=0.9";

    private const int CorrelationTime = 19;

    /// <summary>The lengths, in correlation times. Batches of √n, the slowest standard method, need 400 of them.
    /// </summary>
    private static readonly int[] Multiples = [12, 25, 50, 100, 200, 400, 800, 1600];

    private static readonly string[] Rivals = ["auto", "autoregressive", "initial-sequence", "lugsail"];

    public override string Headline => "it needs far longer runs than the standard methods";

    public override IEnumerable<Need> Needs =>
        [Need.Answers, new("Its error bars are wrong even in long runs.", "bias", "consistency")];

    public override bool AppliesTo(Question question) => question.IsErrorOfOneAverage;

    public override Evidence Run(Examination exam)
    {
        var own = Shortest(exam, x => exam.Ask(x).StandardError);
        if (double.IsNaN(own.Last.Coverage))
            return Evidence.Whole(Status.Skip, "There are too few answers to tell.");
        var (rival, best) = Rivals.Select(spec => (spec, Shortest(exam, ErrorOf(exam, spec)).Multiple))
            .MinBy(one => one.Multiple ?? int.MaxValue);
        var goal = Invariant($"cover within {Nearness} of their level");
        var beside = Invariant($"The best built-in there, {rival}, needs {best}.");
        if (own.Multiple is { } needed)
        {
            return Evidence.Whole(Status.Pass, Invariant($"On {Process} its intervals {goal} from runs of {needed} ")
                + Invariant($"correlation times ({needed * CorrelationTime} values). {beside}"));
        }

        var text =
            Invariant($"on {Process} its intervals cover {own.Last.Coverage:F3} even in runs of {Multiples[^1]} ")
            + Invariant($"correlation times, where its variance is {own.Last.Ratio:F2} of the truth. ")
            + Invariant($"To {goal}, the best built-in, {rival}, needs {best}.");
        return Evidence.Whole(
            own.Last.IsBiased ? Status.Warn : Status.Pass, Spelling.Capitalised(text), new(Weakness.SlowToImprove, text));
    }

    private static int TrialsAt(int multiple) => multiple <= 100 ? 100 : multiple <= 400 ? 50 : 25;

    private static Func<double[], double> ErrorOf(Examination exam, string spec)
    {
        var method = EstimatorCatalog.All.Create(spec);
        return x =>
        {
            try
            {
                return method.Ask(new MatrixSample(x), exam.Options.Level).StandardError;
            }
            catch (CannotEstimateException)
            {
                return double.NaN;
            }
        };
    }

    /// <summary>The first of two lengths in a row at which the intervals can be trusted, or else the last if they can
    /// be there; and the last measurement.</summary>
    private static (int? Multiple, Trust Last) Shortest(Examination exam, Func<double[], double> standardError)
    {
        var (from, last) = ((int?)null, new Trust(double.NaN, double.NaN, false));
        foreach (var multiple in Multiples)
        {
            last = Measure(exam, multiple, standardError);
            var isTrusted = last.Coverage >= exam.Options.Level - Nearness;
            if (isTrusted && from is not null)
                break;
            from = isTrusted ? multiple : null;
        }

        return (from, last);
    }

    /// <summary>On a Gaussian process the average is all but independent of its error bar. So each run gives the
    /// chance that an interval of its width covers, and a few dozen runs are worth thousands of hits and misses.
    /// </summary>
    private static Trust Measure(Examination exam, int multiple, Func<double[], double> standardError)
    {
        var (length, trials, level) = (multiple * CorrelationTime, TrialsAt(multiple), exam.Options.Level);
        var variance = exam.ScenarioOf(Process).Truth.VarianceOfAverage(length)!.Value;
        double[] ratios =
        [
            .. Enumerable.Range(10_000 * multiple, trials)
                .Select(draw => Math.Pow(standardError(exam.Draw(Process, length, draw)), 2) / variance)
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
