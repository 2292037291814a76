using MathNet.Numerics.Statistics;
using SimOracle.Harness.Candidates;
using static SimOracle.Coverage.Checks.Plain;

namespace SimOracle.Coverage.Checks;

/// <summary>Textbook estimators for data other than one run, and each with one fault put in.</summary>
internal static class ShapedEstimators
{
    private static readonly CandidateOptions Interval = new() { Returns = Returns.Interval };
    private static readonly CandidateOptions Selection = new() { Returns = Returns.Selection };

    public static IReadOnlyDictionary<string, Func<Candidate>> Sound { get; } = new Dictionary<string, Func<Candidate>>
    {
        ["the means of 10 runs"] = Chains(10, (x, level) => Student(Averages(x), level)),
        ["the means of 2 runs"] = Chains(2, (x, level) => Student(Averages(x), level)),
        ["the standard error of 3 runs"] = Of(
            new() { Returns = Returns.StandardError, Chains = 3 }, (x, _) => [Math.Sqrt(Averages(x).Variance() / 3)]),
        ["batch means within 4 chains"] = Of(
            new() { Returns = Returns.LongRunVariance, Chains = 4 }, (x, _) => [x.Average(chain => Batched(chain))]),
        ["a quantile from 10 runs"] = Of(
            Interval with { Chains = 10, Quantile = 0.9 },
            (x, level) =>
                x[0].Any(double.IsNaN) ? [double.NaN] : Student([.. x.Select(run => run.Quantile(0.9))], level)),
        ["the ratio of means"] = With(Given.Cycles, (x, level) => Ratio(x, level)),
        ["the long-run variance of cycles"] = Of(
            new() { Returns = Returns.Tavc, Given = Given.Cycles }, (x, _) => [RatioVariance(x, 2) / x[1].Mean()]),
        ["time-weighted batches"] = With(Given.Timed, TimeWeighted),
        ["Welch's difference"] = With(Given.Systems, (x, level) => Difference(x[0], x[1], level)),
        ["the largest mean"] = Of(Selection, (x, _) => [Best(Averages(x))]),
        ["the largest mean of 20 runs"] = Of(
            Selection with { Given = Given.Systems, Runs = 20 }, (x, _) => [Best(Averages(x))]),
        ["enough for a lead of 0.5"] = Of(Selection with { Delta = 0.5 }, (x, _) => [Best(Averages(x, first: 38))]),
        ["doubling"] = Source((draw, precision, level) => Doubling(draw, precision, x => TwentyBatches(x, level))),
        ["Bonferroni's intervals"] =
            Of(new() { Returns = Returns.JointIntervals }, (x, level) => Joint(x, (1 + level) / 2)),
    };

    public static IReadOnlyList<Faulty> Faults { get; } =
    [
        new("runs pooled as if their values were independent", "coverage",
            Chains(10, (x, level) => Student([.. x.SelectMany(run => run)], level))),
        new("the last run is left out", "every-column", Chains(10, (x, level) => Student(Averages(x[..^1]), level))),
        new("the interval lies about the first run's mean", "order",
            Chains(10, (x, level) => Around(x[0].Mean(), T(9, level), Averages(x).Variance() / 10))),
        new("a mean of ratios for a ratio of means", "centre",
            With(Given.Cycles, (x, level) => Student([.. x[0].Zip(x[1], (sum, length) => sum / length)], level))),
        new("a ratio's variance without the covariance", "shift",
            With(Given.Cycles, (x, level) => Ratio(x, level, covariances: 0))),
        new("a ratio's variance with the covariance once", "bias",
            With(Given.Cycles, (x, level) => Ratio(x, level, covariances: 1))),
        new("only the first half of the cycles", "order",
            With(Given.Cycles, (x, level) => Ratio([.. x.Select(column => column[..(column.Length / 2)])], level))),
        new("durations ignored", "centre",
            With(Given.Timed, (x, level) => TwentyBatches(x[0], level))),
        new("durations ignored by a standard error", "every-column", Of(
            new() { Returns = Returns.StandardError, Given = Given.Timed },
            (x, _) => [Math.Sqrt(Batched(x[0]) / x[0].Length)])),
        new("durations rounded up to whole numbers", "time-unit",
            With(Given.Timed, (x, level) => TimeWeighted([x[0], [.. x[1].Select(Math.Ceiling)]], level))),
        new("a difference with the wrong sign", "centre",
            With(Given.Systems, (x, level) => Difference(x[1], x[0], level))),
        new("a difference with the first variance twice", "labels",
            With(Given.Systems, (x, level) =>
                Around(x[0].Mean() - x[1].Mean(), T(x[0].Length - 1, level), 2 * x[0].Variance() / x[0].Length))),
        new("a selection from half the data", "selection",
            Of(Selection, (x, _) => [Best(Averages(x, first: x[0].Length / 2))])),
        new("a selection sized for two systems", "selection",
            Of(Selection with { Delta = 0.5 }, (x, _) => [Best(Averages(x, first: 22))])),
        new("the last system is never chosen", "labels", Of(Selection, (x, _) => [Best(Averages(x[..^1]))])),
        new("it stops at twice the precision", "precision",
            Source((draw, precision, level) => Doubling(draw, 2 * precision, x => TwentyBatches(x, level)))),
        new("it stops on an interval for independent values", "coverage",
            Source((draw, precision, level) => Doubling(draw, precision, x => Student(x, level)))),
        new("it reports success when its limit stopped it", "precision",
            Source((draw, precision, level) => Doubling(draw, precision, x => TwentyBatches(x, level), limit: 32_000))),
        new("joint intervals, each at the whole level", "coverage",
            Of(new() { Returns = Returns.JointIntervals }, Joint)),
    ];

    private static Func<Candidate> Of(CandidateOptions options, Func<double[][], double, double[]> estimator) =>
        () => Candidate.FromColumns("mine", estimator, options);

    private static Func<Candidate> Chains(int count, Func<double[][], double, double[]> estimator) =>
        Of(Interval with { Chains = count }, estimator);

    private static Func<Candidate> With(Given given, Func<double[][], double, double[]> estimator) =>
        Of(Interval with { Given = given }, estimator);

    private static Func<Candidate> Source(Func<Func<int, double[]>, double, double, double[]> procedure) =>
        () => Candidate.FromSource("mine", procedure, Interval);

    private static double[] Averages(double[][] x, int first = int.MaxValue) =>
        [.. x.Select(column => column.Take(first).Mean())];

    private static double Best(double[] means) => Array.IndexOf(means, means.Max()) + 1;

    private static double[] Around(double centre, double quantile, double variance) =>
        [centre - quantile * Math.Sqrt(variance), centre + quantile * Math.Sqrt(variance)];

    private static double[] Student(double[] x, double level) =>
        Around(x.Mean(), T(Math.Min(x.Length - 1, 1000), level), x.Variance() / x.Length);

    private static double[] Difference(double[] x, double[] y, double level) =>
        Around(x.Mean() - y.Mean(), T(2 * x.Length - 2, level), (x.Variance() + y.Variance()) / x.Length);

    private static double[] Joint(double[][] x, double level) =>
        [.. x.SelectMany(output => TwentyBatches(output, level))];

    private static double RatioVariance(double[][] x, int covariances)
    {
        var ratio = x[0].Sum() / x[1].Sum();
        return x[0].Variance() - covariances * ratio * x[0].Covariance(x[1]) + ratio * ratio * x[1].Variance();
    }

    private static double[] Ratio(double[][] x, double level, int covariances = 2, int df = 1000) =>
        Around(x[0].Sum() / x[1].Sum(), T(df, level), RatioVariance(x, covariances) / x[1].Mean() / x[1].Sum());

    /// <summary>The ratio of area to time in 20 batches of pieces, about the first value to keep its digits.</summary>
    private static double[] TimeWeighted(double[][] x, double level)
    {
        var (origin, size) = (x[0][0], x[0].Length / 20);
        double[] areas = [.. x[0].Zip(x[1], (value, time) => (value - origin) * time)];
        return [.. Ratio([Means(areas, size), Means(x[1], size)], level, df: 19).Select(end => end + origin)];
    }

    private static double[] TwentyBatches(double[] x, double level) => Student(Means(x, x.Length / 20), level);

    private static double[] Doubling(
        Func<int, double[]> draw, double precision, Func<double[], double[]> interval, int limit = int.MaxValue)
    {
        for (var x = draw(2000); ; x = [.. x, .. draw(x.Length)])
        {
            var ends = interval(x);
            if (ends[1] - ends[0] <= 2 * precision * Math.Abs(x.Mean()) || x.Length >= limit)
                return ends;
        }
    }
}
