using SimOracle.Estimators;
using SimOracle.Estimators.BiasRegression;
using SimOracle.Estimators.WarmUp;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Targets;
using SimOracle.Reference.Regression;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>What to do about the start of a run.</summary>
internal static class WarmUpEntries
{
    private static readonly Key Significance = new("significance", "0.05", "the level of each test");
    private static readonly Key Direction = CommonKeys.Choice("start", BiasDirection.Either, "the start looked for");

    private static readonly Key[] PointKeys =
    [
        new("points", "3", "the number of equally spaced time points"),
        new("at", null, "in place of points, increasing fractions of the run, such as 0.1/0.5/1"),
    ];

    private static readonly Catalog<IWarmUpRule> RuleCatalog = new("warm-up rule",
    [
        new("Warm-up rules",
        [
            new("fixed-deletion", "Deletes the same number from every run.", [new("count", "100", "how many")],
                s => new FixedDeletion(s.Integer("count"))),
            new("mser", "Deletes what minimises the naive standard error of the rest.",
                [new("size", "1", "the batch size")], s => new Mser(s.Integer("size"))),
            new("mser-5", "The same, on means of 5 values.", [], _ => new Mser(5)),
            new("heidelberger-welch-rule", "Deletes tenths until the rest passes the Cramér–von Mises test.",
                [Significance], s => new HeidelbergerWelchRule(s.Number("significance"))),
            new("change-point", "Deletes up to the peak of the CUSUM curve, while that is significant.",
                [Significance], s => new ChangePointRule(s.Number("significance"))),
            new("chodera", "Deletes what leaves the most effective values, as pymbar does.",
                [new("fast", "yes", "whether only lags 1, 2, 4, 7, 11, … are used: yes or no")],
                s => new ChoderaRule(s.IsYes("fast"))),
            new("raftery-lewis", "The warm-up and the length that fix the probability below a quantile.",
                [new("q", "0.025", "the quantile's probability"), new("accuracy", "0.005", "how closely it is wanted")],
                s => new RafteryLewis(Guard.Probability(s.Number("q"), "q"), s.Number("accuracy"))),
        ]),
    ]);

    /// <summary>The key that puts a rule before any estimator of one run.</summary>
    public static Key Key { get; } = new("warmup", null, "a count to delete first, or the name of a warm-up rule");

    public static Family<Method> Rules { get; } = new(RuleCatalog.Families[0].Name,
    [
        .. RuleCatalog.Entries.Select(entry => new Entry<Method>(entry.Name, entry.Summary, entry.Keys, s =>
        {
            var rule = entry.Create(s);
            var method = new WarmUpMethod(sample => rule.Truncation(sample.Series));
            return rule is RafteryLewis planner
                ? method with { LengthNeeded = run => planner.Plan(run.Series).Length, Needs = planner.LeastLength }
                : method;
        })),
    ]);

    public static Family<Method> Tests { get; } = new("Tests for initial bias",
    [
        new("schruben-singh-tierney", "A weighted sum of the CUSUM curve, against Student's t.", [Direction],
            s => Directed(s, start => new SchrubenSinghTierneyTest(start))),
        new("schruben-maximum", "The peaks of the two halves' CUSUM curves, against F(3,3).", [Direction],
            s => Directed(s, start => new SchrubenMaximumTest(start))),
        new("cramer-von-mises-test", "The area under the squared CUSUM curve.", [],
            _ => Test(new CramerVonMisesTest())),
        new("geweke", "The mean of the run's start against that of its end.",
            [new("first", "0.1", "the share of the run in the first part"), new("last", "0.5", "that in the last")],
            s => Test(new GewekeTest(s.Number("first"), s.Number("last")))),
    ]);

    public static Family<Method> Regressions { get; } = new("Regression for initial bias",
    [
        new("ols", "The intercept of the running means against 1/t, by ordinary least squares.", PointKeys,
            s => Point(Points(s), points => new OlsRegression(points), fit => fit.OrdinaryWeights())),
        new("gls", "The same with their asymptotic covariance, which deletes up to the first point.", PointKeys,
            s => Point(Points(s), points => new GlsRegression(points), fit => fit.GeneralizedWeights())),
        new("estimated-gls", "The same with their covariance estimated from runs.",
            [.. PointKeys, CommonKeys.Runs("20")],
            s =>
            {
                var (regression, runs) = (new EstimatedGlsRegression(Points(s)), s.RunCount());
                return new PointMethod(new Chains(runs), sample => regression.Estimate(sample.Runs(runs)));
            }),
    ]);

    /// <summary>The method after the deletion that <see cref="Key"/> asks for, if any.</summary>
    public static IntervalMethod Compose(Settings s, IntervalMethod method) =>
        !s.Has(Key.Name) ? method
        : char.IsLetter(s.Text(Key.Name)[0]) ? method.After(RuleCatalog.Create(s.Text(Key.Name)))
        : method.After(new FixedDeletion(Guard.AtLeast(0, s.Integer(Key.Name), Key.Name)));

    private static TestMethod Test(IBiasTest test) => new(sample => test.PValue(sample.Series));

    private static TestMethod Directed(Settings s, Func<BiasDirection, IBiasTest> create)
    {
        var start = s.Member<BiasDirection>("start");
        return Test(create(start)) with { Detects = start == BiasDirection.Either ? null : s.Member<Detects>("start") };
    }

    private static PointMethod Point(
        TimePoints points, Func<TimePoints, IPointEstimator> create, Func<BiasRegression, double[]> weights)
    {
        var estimator = create(points);
        var fit = new BiasRegression(points.Fractions);
        return new(new OneRun(), sample => estimator.Estimate(sample.Series))
        {
            LimitingMseRatio = fit.MseRatio(weights(fit)) / points.Fractions[^1],
        };
    }

    private static TimePoints Points(Settings s)
    {
        s.AtMostOne("points", "at");
        return s.Has("at") ? TimePoints.At(s.Numbers("at")) : TimePoints.Even(s.Integer("points"));
    }
}
