using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Marginals;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Quantiles;
using SimOracle.Estimators.Regenerative;
using SimOracle.Estimators.Replications;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>Intervals for features of the distribution of one value, other than its mean.</summary>
internal static class DistributionEntries
{
    private static readonly Key P = new("p", "0.9", "the quantile's probability");
    private static readonly Key Threshold = new("threshold", "0", "the value that is not to be exceeded");
    private static readonly Key Runs = CommonKeys.Runs("100");
    private static readonly Key[] Batches =
        [new("batches", "20", "the number of batches"), new("size", null, "or the values in each")];

    public static Family<Method> Quantiles { get; } = new("Quantiles",
    [
        SingleRun.Interval("order-statistic", "The distribution-free interval for independent values.", [P],
            s => new OrderStatisticQuantile(s.Number("p")), Quantile),
        new("replication-quantile", "The same, for the last or the greatest value of each run.",
            [P, Runs, new("of", "last", "what each run gives: its last value, its maximum, or its own quantile")],
            QuantileAcrossRuns),
        SingleRun.Interval("batch-quantile", "The spread of the quantiles of batches.",
            [P, .. Batches, CommonKeys.Choice("centre", Centre.All, "whose quantile is the estimate")],
            s => new BatchQuantile(s.Number("p"), FewBatches(s), s.Member<Centre>("centre")), Quantile),
        SingleRun.Interval("inverted-quantile", "Inverts the batch means interval for a proportion.", [P, .. Batches],
            s => new InvertedProportion(s.Number("p"), FewBatches(s)), Quantile),
        new("regenerative-quantile", "Inverts the regenerative interval for a proportion.", [P],
            s => OnCycles(new InvertedProportion(s.Number("p"), Batching.SquareRoot), Quantile(s))),
        new("seila", "The jackknifed quantiles of groups of cycles.", [
                P, CommonKeys.Groups, CommonKeys.GroupInterval,
                CommonKeys.Choice("jackknife", QuantileJackknife.Halves, "what is left out of a group in turn"),
                new("centre", "groups", "whose quantile is the estimate: groups, or all"),
            ],
            s => OnCycles(
                new SeilaQuantile(s.Number("p"), s.Integer("groups"))
                {
                    Kind = s.Member<GroupInterval>("interval"),
                    Jackknife = s.Member<QuantileJackknife>("jackknife"),
                    EstimatesFromAll = s.Choice("centre", ("groups", false), ("all", true)),
                },
                Quantile(s))),
        SingleRun.Interval("fquest", "Pools batch quantiles with their standardized series, after a warm-up.", [P],
            s => new Fquest(s.Number("p")), Quantile),
        SingleRun.Interval("maximum-transform", "A central quantile of the maxima of distant values.", [P, .. Batches],
            s => new MaximumTransform(s.Number("p"), FewBatches(s)), Quantile),
    ]);

    public static Family<Method> Marginals { get; } = new("Proportions and variances",
    [
        SingleRun.Interval(
            "proportion", "The probability of at most a threshold, by batch means.", [Threshold, .. Batches],
            s => new Proportion(s.Number("threshold"), new BatchMeans(FewBatches(s))), Probability),
        new("replication-proportion", "The same, from the last value of each run.", [Threshold, Runs],
            s => AcrossRuns(
                s, new BinomialProportion(s.Number("threshold")).Estimate, Probability(s) with { OfLastValue = true })),
        new("regenerative-proportion", "The same, from cycles.", [Threshold],
            s => OnCycles(new Proportion(s.Number("threshold"), new Iid()), Probability(s))),
        SingleRun.Interval("variance", "The variance of one value, by batch means.", Batches,
            s => new MarginalVariance(new BatchMeans(FewBatches(s))), Variance),
        new("replication-variance", "The same, across runs.",
            [
                Runs, new("of", "last", "the last value of each run, or all to average over time"),
                new("warmup", "0", "with of=all, how many values to delete from each run"),
                new("log", "no", "with of=last, whether the logarithm is jackknifed: yes or no"),
            ],
            VarianceOverRuns),
        new("regenerative-variance", "The same, from cycles.", [],
            s => OnCycles(new MarginalVariance(new Iid()), Variance(s))),
    ]);

    private static Batching FewBatches(Settings s) =>
        s.Has("size") ? s.ReadBatching() : Batching.Count(s.Integer("batches"));

    private static QuantileTarget Quantile(Settings s) => new(s.Number("p"));

    private static VarianceTarget Variance(Settings _) => new();

    private static ProportionTarget Probability(Settings s) => new(s.Number("threshold"));

    private static IntervalMethod OnCycles(ICycleEstimator estimator, Target target) =>
        RegenerativeEntries.OnCycles(estimator) with { Given = new MarkedRun(), Target = target };

    private static IntervalMethod QuantileAcrossRuns(Settings s)
    {
        var (p, ranks) = (s.Number("p"), new OrderStatisticQuantile(s.Number("p")));
        return s.Choice<Func<IntervalMethod>>(
            "of",
            ("last", () => AcrossRuns(s, ranks.Estimate, Quantile(s))),
            ("maximum", () => AcrossRuns(s, ranks.Estimate, new MaximumQuantileTarget(p), run => QuantileOf(run, 1))),
            ("quantile", () => AcrossRuns(s, Iid.Interval, Quantile(s), run => QuantileOf(run, p))))();
    }

    private static double QuantileOf(ReadOnlySpan<double> run, double p)
    {
        Refuse.IfNotFinite(run);
        using var copy = Pooled.CopyOf(run);
        return Order.Quantile(copy.Span, p);
    }

    private static IntervalMethod VarianceOverRuns(Settings s)
    {
        var overTime = s.Choice("of", ("last", false), ("all", true));
        if (overTime ? s.Has("log") : s.Has("warmup"))
            throw s.Error("log has a meaning only with of=last, and warmup only with of=all.");
        if (!overTime)
        {
            return AcrossRuns(
                s, s.IsYes("log") ? VarianceAcrossRuns.JackknifedLogarithm : new MarginalVariance(new Iid()).Estimate,
                Variance(s));
        }

        var (count, deleted) = (s.RunCount(), Guard.AtLeast(0, s.Integer("warmup"), "warmup"));
        return new(
            new Chains(count),
            (sample, level) => new(VarianceAcrossRuns.AveragedOverTime(sample.Runs(count), deleted, level)))
        {
            Target = Variance(s),
        };
    }

    /// <summary>An interval from one number of each run, which by default is its last value.</summary>
    private static IntervalMethod AcrossRuns(
        Settings s, Func<ReadOnlySpan<double>, double, Interval> estimate, Target target,
        Func<ReadOnlySpan<double>, double>? ofRun = null)
    {
        var count = s.RunCount();
        return new(new Chains(count), (sample, level) =>
        {
            var runs = sample.Runs(count);
            using var results = new Pooled(runs.Length);
            for (var i = 0; i < runs.Length; i++)
            {
                Refuse.IfFewerThan(1, runs[i].Length, "values in a run");
                results.Span[i] = ofRun is null ? runs[i].Span[^1] : ofRun(runs[i].Span);
            }
            return new(estimate(results.Span, level));
        })
        {
            Target = target,
        };
    }
}
