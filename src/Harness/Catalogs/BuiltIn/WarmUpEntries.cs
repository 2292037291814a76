using SimOracle.Estimators;
using SimOracle.Estimators.StandardizedSeries;
using SimOracle.Estimators.WarmUp;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>What to do about the start of a run.</summary>
internal static class WarmUpEntries
{
    private static readonly Key Significance = new("significance", "0.05", "the level of each test");
    private static readonly Key Direction = CommonKeys.Choice("start", BiasDirection.Either, "the start looked for");

    private static readonly Key Variance =
        CommonKeys.Choice("variance", TestVariance.SecondHalf, "where the variance is estimated");

    private static readonly Catalog<IWarmUpRule> RuleCatalog = new("warm-up rule",
    [
        new("Warm-up rules",
        [
            new("fixed-deletion", "Deletes the same number from every run.", [new("count", "100", "how many")],
                s => new FixedDeletion(s.Integer("count"))),
            new Entry<IWarmUpRule>("mser", "Deletes what minimises the naive standard error of the rest.",
                [new("size", "1", "the batch size")], s => new Mser(s.Integer("size"))).KnownAs(),
            new Entry<IWarmUpRule>("mser-5", "The same, on means of 5 values.", [], _ => new Mser(5)).KnownAs(),
            new Entry<IWarmUpRule>(
                "heidelberger-welch-rule", "Deletes tenths until the rest passes the Cramér–von Mises test.",
                [Significance], s => new HeidelbergerWelchRule(s.Number("significance"))).KnownAs(),
            new Entry<IWarmUpRule>(
                "change-point", "Deletes up to the peak of the CUSUM curve, while that is significant.",
                [Significance], s => new ChangePointRule(s.Number("significance"))).KnownAs(),
            new("conway", "Deletes while each value is the greatest or the least of the rest.", [],
                _ => new ConwayRule()),
            new("crossings", "Deletes until the values have crossed their own mean so many times.",
                [new("count", "25", "how many")], s => new MeanCrossings(s.Integer("count"))),
            new("first-passage", "Deletes until a value is congested.",
                [new("to", null, "the least congested value; by default the run's 0.75 quantile")],
                s => new FirstPassage(s.OptionalNumber("to"))),
            new Entry<IWarmUpRule>("chodera", "Deletes what leaves the most effective values, as pymbar does.",
                [new("fast", "yes", "whether only lags 1, 2, 4, 7, 11, … are used: yes or no")],
                s => new ChoderaRule(s.IsYes("fast"))).KnownAs(["", "fast=no"]),
            new Entry<IWarmUpRule>(
                "raftery-lewis", "The warm-up and the length that fix the probability below a quantile.",
                [new("q", "0.025", "the quantile's probability"), new("accuracy", "0.005", "how closely it is wanted")],
                s => new RafteryLewis(Guard.Probability(s.Number("q"), "q"), s.Number("accuracy"))).KnownAs(),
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
        })
        {
            Variants = entry.Variants,
        }),
    ]);

    public static Family<Method> Tests { get; } = new("Tests for initial bias",
    [
        new Entry<Method>("schruben-singh-tierney", "A weighted sum of the CUSUM curve, against Student's t.",
            [Direction, Variance, new("runs", null, "test the average of so many runs, against their spread")],
            WeightedSum).KnownAs(),
        new Entry<Method>("schruben-maximum", "The peaks of the two halves' CUSUM curves, against F(3,3).", [Direction],
            s => Directed(s, start => new SchrubenMaximumTest(start))).KnownAs(),
        new Entry<Method>("cramer-von-mises-test", "The area under the squared CUSUM curve.", [Variance],
            s => Test(new CramerVonMisesTest { Variance = s.Member<TestVariance>("variance") })).KnownAs(),
        new("goldsman-schruben-swain", "The variance estimated from the first batches over that from the rest.",
            [
                new("statistic", "batch-means", "batch-means, area, maximum, batch-means-area or batch-means-maximum"),
                new("batches", "16", "the number of batches"),
                new("first", null, "how many are in the first part; by default half"), Direction,
            ],
            VarianceRatio),
        new Entry<Method>("geweke", "The mean of the run's start against that of its end.",
            [new("first", "0.1", "the share of the run in the first part"), new("last", "0.5", "that in the last")],
            s => Test(new GewekeTest(s.Number("first"), s.Number("last"))))
            .KnownAs().LimitedBy(Weakness.Usual | Weakness.MisledByOutlier),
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

    private static TestMethod WeightedSum(Settings s)
    {
        s.AtMostOne("variance", "runs");
        var test = new SchrubenSinghTierneyTest(s.Member<BiasDirection>("start"))
        {
            Variance = s.Member<TestVariance>("variance"),
        };
        var method = Directed(s, _ => test);
        return s.Has("runs") && s.RunCount() is var runs
            ? method with { Given = new Chains(runs), PValue = sample => test.PValue(sample.Runs(runs)) }
            : method;
    }

    private static TestMethod VarianceRatio(Settings s)
    {
        var pooling = s.Choice(
            "statistic", ("batch-means", Pooling.BatchMeans), ("area", Pooling.Area), ("maximum", Pooling.Maximum),
            ("batch-means-area", Pooling.BatchMeans | Pooling.Area),
            ("batch-means-maximum", Pooling.BatchMeans | Pooling.Maximum));
        if (s.Has("start") && !pooling.HasFlag(Pooling.Maximum))
            throw s.Error("start has a meaning only with a statistic that uses the maximum.");
        var first = s.Has("first") ? s.Integer("first") : s.Integer("batches") / 2;
        return Directed(s, start => new GoldsmanSchrubenSwainTest(pooling, s.Integer("batches"), first, start));
    }
}
