using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Parametric;
using SimOracle.Formats.Documents;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Studies;
using SimOracle.Reference.Queues;
using SimOracle.Reference.Regression;

namespace SimOracle.Coverage.Results;

/// <summary>Builds results/misprints.verified.md. The formulas as printed are wrong, so they live only here.</summary>
public class MisprintTests
{
    private const int Length = 1000, Trials = 10_000;

    private sealed record Misprint(string Claim, string Quantity, string Printed, string Corrected, string Truth);

    [Test]
    public Task Each_misprint_gives_a_wrong_number_and_its_correction_a_right_one() => Snapshot.Verify(
        "misprints",
        Markdown.Render(new("Misprints that the oracle exposes",
        [
            new Paragraph(
                "Each formula or figure as our copy of the paper has it, beside the corrected one. Some faults may "
                + "be the copy's, and not the author's. A figure with ± is simulated, from "
                + $"{Digits.Count(Trials)} runs of {Digits.Count(Length)} with seed 1 unless its row says "
                + "otherwise, and that is its standard error."),
            .. Section("Alexopoulos, \"Advanced Simulation Output Analysis for a Single System\"", Alexopoulos()),
            .. Section("Goldsman, \"Simulation Output Analysis\" (2010 slides)", Goldsman()),
            .. Section("Hsieh's 2008 report on regression for initial bias", Hsieh()),
            .. Section("Kleijnen's survey of steady-state output analysis", Kleijnen()),
        ])));

    private static Block[] Section(string paper, Misprint[] misprints) =>
    [
        new Heading(paper),
        new Table(
            [
                new("misprint"), new("quantity"),
                Column.Numeric("as printed"), Column.Numeric("corrected"), Column.Numeric("truth"),
            ],
            [.. misprints.Select(IReadOnlyList<Cell> (one) =>
                [one.Claim, one.Quantity, one.Printed, one.Corrected, one.Truth])]),
    ];

    private static Misprint[] Alexopoulos() =>
    [
        Simulated(
            "§4.2: a cycle's sum runs up to the start of the next. It must stop one value before. On M/M/1 delays "
            + "that value is 0, which hides the fault.",
            "estimate of the mean cost, on inventory", "inventory", "estimate_mean",
            new(new MarkedRun(), (sample, _) => new(Interval.Around(RatioAsPrinted(sample.Cycles), 0))), "regenerative",
            NamedScenario.Parse("inventory").Scenario.Truth.Mean!.Value),
        Simulated(
            "§4.4: the autoregressive variance is divided by the run length, and the interval divides it again.",
            "coverage at level 0.9, on ar1:phi=0.5", "ar1:phi=0.5", "coverage",
            Scaled(new Autoregressive(), 1.0 / Length), "autoregressive", 0.9),
        Simulated(
            "§4.6: the area weights are (m+1)/2 − j, with m the run length. It must be the batch size k.",
            "estimate of the TAVC from 10 batches, on normal", "normal", "tavc_mean",
            new(new OneRun(), (sample, level) => IntervalAnswer.From(AreaAsPrinted(sample.Series, 10), level)),
            "area:batches=10", 1),
    ];

    // The slide's Σ(Zᵢ − Ȳ)²/(n−m+1) is our σ̂²·(n−m)/(nm), and n times it is offered as the TAVC.
    private static Misprint[] Goldsman() =>
    [
        Simulated(
            "The spread of the overlapping batch means is given as the variance of the overall mean. It estimates "
            + "that of one batch mean, and needs the factor m/(n − m).",
            "n times the estimate, with m = 50, on normal", "normal", "tavc_mean",
            Scaled(new OverlappingBatchMeans(Batching.Size(50)), (Length - 50) / 50.0),
            "overlapping-batch-means:size=50", 1),
    ];

    private static Misprint[] Hsieh()
    {
        var fit = new BiasRegression([1, 2, 3]);
        // Reference refuses equal times, so the second is moved by less than is shown.
        var coinciding = new BiasRegression([1, 1 + 1e-9, 3]);
        var (limit, weight) = (fit.MseRatio(fit.OrdinaryWeights()), fit.OrdinaryWeights()[1]);
        var ratio = Run("normal", "mse_ratio", [Candidate.Parse("iid"), Candidate.Parse("ols")], 3, 1_000_000)[1];
        Assert.That((weight, limit), Is.EqualTo((8.0 / 13, 555.0 / 338)).Within(1e-12));
        Shipped.AssertNear(ratio, limit);
        return
        [
            new("§2: the second of three equally spaced points is given as 1/3. It is 2/3.",
                "that point's weight, which the report gives as 8/13",
                Exact(coinciding.OrdinaryWeights()[1]), Exact(weight), Exact(8.0 / 13)),
            new("§2: the limiting MSE ratio for three points is given as 555/313. It is 555/338.",
                "that ratio; the truth is from a million runs of three normal values, for which the limit is exact",
                Exact(555.0 / 313), Exact(limit), Show(ratio)),
        ];
    }

    private static Misprint[] Kleijnen()
    {
        var queue = new MM1(0.9);
        var delay = queue.MeanOfAverage(25)!.Value;
        var simulated = Run("mm1:rho=0.9", "estimate_mean", [Candidate.Parse("iid")], length: 25)[0];
        Shipped.AssertNear(simulated, delay);
        return
        [
            // With a plus the maximum never binds, so customer i waits i − 1 services and as many gaps.
            new("Equation (5) adds the time between arrivals to the delay. It must be subtracted.",
                "average of the first 25 delays, on mm1:rho=0.9, in runs of 25",
                Exact(12 * (1 / queue.Mu + 1 / queue.Lambda)), Show(simulated), Exact(delay)),
            new("111,716 customers are said to be needed for a half-width of 1 at level 0.95. The slip is harmless.",
                "that length on mm1:rho=0.9: corrected with z = 1.96, and true with z unrounded",
                Digits.Count(111_716), Digits.Count(Math.Ceiling(1.96 * 1.96 * queue.Tavc!.Value)),
                Digits.Count(queue.LengthForHalfWidth(1, 0.95)!.Value)),
        ];
    }

    /// <summary>Runs both versions on the same data. Only the corrected one may agree with the truth.</summary>
    private static Misprint Simulated(
        string claim, string quantity, string scenario, string measure, IntervalMethod printed, string corrected,
        double truth)
    {
        var found = Run(scenario, measure, [new("as printed", printed), Candidate.Parse(corrected)]);
        Assert.That(found[0].Value, Is.Not.EqualTo(truth).Within(Band.Z * found[0].Error!.Value), claim);
        Shipped.AssertNear(found[1], truth, claim);
        return new(claim, quantity, Show(found[0]), Show(found[1]), Digits.Given(Math.Round(truth, 3)));
    }

    private static Measure[] Run(
        string scenario, string measure, Candidate[] estimators, int length = Length, int trials = Trials)
    {
        var study = new Study
        {
            Scenarios = [NamedScenario.Parse(scenario)],
            Estimators = estimators,
            Lengths = [length],
            Levels = [0.9],
            Trials = trials,
            Layout = new([MeasureKind.Parse(measure)], [], []),
        };
        return [.. study.Run().Rows.Select(row => row.Measures.GetValueOrDefault(measure)!)];
    }

    private static IntervalMethod Scaled(ITavcEstimator estimator, double factor) =>
        new(new OneRun(), (sample, level) =>
        {
            var estimate = estimator.Estimate(sample.Series);
            return IntervalAnswer.From(estimate with { Tavc = estimate.Tavc * factor }, level);
        });

    private static double RatioAsPrinted(Cycles cycles)
    {
        var sum = 0.0;
        for (var i = 0; i < cycles.Count; i++)
        {
            for (var j = cycles.Starts[i]; j <= cycles.Starts[i + 1]; j++)
                sum += cycles.Values[j];
        }
        return sum / (cycles.Starts[^1] - cycles.Starts[0]);
    }

    private static TavcEstimate AreaAsPrinted(ReadOnlySpan<double> series, int batches)
    {
        var (x, k) = (series.ToArray(), series.Length / batches);
        var squares = x.Chunk(k).Sum(batch =>
            Math.Pow(batch.Select((value, j) => ((x.Length + 1) / 2.0 - (j + 1)) * value).Sum(), 2));
        return new(x.Average(), 12 * squares / ((Math.Pow(k, 3) - k) * batches), batches, x.Length);
    }

    private static string Show(Measure measure) => Digits.WithError(measure.Value!.Value, measure.Error);

    private static string Exact(double value) => Digits.Significant(value, 4);
}
