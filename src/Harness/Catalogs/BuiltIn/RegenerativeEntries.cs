using SimOracle.Estimators;
using SimOracle.Estimators.Quantiles;
using SimOracle.Estimators.Regenerative;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>Intervals for a mean from regenerative cycles.</summary>
internal static class RegenerativeEntries
{
    public static Family<Method> Family { get; } = new("Regenerative",
    [
        new("regenerative", "The ratio of the cycles' sums to their lengths.",
            [CommonKeys.Choice("correction", RatioCorrection.None, "for the ratio's bias")],
            s => OnCycles(new RegenerativeRatio(s.Member<RatioCorrection>("correction")))),
        new("regenerative-jackknife", "The jackknifed ratio.",
            [
                new("groups", null, "leave out each of so many groups, and not each cycle"),
                new("log", "no", "whether the ratio's logarithm is jackknifed: yes or no"),
            ],
            s => OnCycles(new JackknifedRatio
            {
                Groups = s.Has("groups") ? s.Integer("groups") : null,
                OnLogarithms = s.IsYes("log"),
            })),
        new("fieller", "Fieller's interval for the ratio.", [], _ => OnCycles(new Fieller())),
        new("grouped-cycles", "An interval from the ratios of a few groups of cycles.",
            [CommonKeys.Groups, CommonKeys.GroupInterval],
            s => OnCycles(new GroupedCycles(s.Integer("groups")) { Kind = s.Member<GroupInterval>("interval") })),
        new("regression-adjusted", "The ratio, extrapolated from subsamples of three sizes.", [CommonKeys.Groups],
            s => OnCycles(new RegressionAdjustedRatio(s.Integer("groups")))),
        new("meketon-heidelberger", "The ratio, after finishing the cycle in progress.",
            [new("horizon", null, "the planned length; by default the run's, or nine tenths of a file's")],
            FinishingTheCycle),
        new("bounded-cycles", "A distribution-free interval for bounded values and cycles.",
            [
                new("least", "0", "the least possible value"),
                new("greatest", "1", "the greatest possible value"),
                new("longest", "1000", "the greatest possible length of a cycle"),
            ],
            s => OnCycles(new BoundedCycles(s.Number("least"), s.Number("greatest"), s.Number("longest"))) with
            {
                Target = new BoundedMeanTarget(s.Number("least"), s.Number("greatest")),
            }),
        SingleRun.Interval("approximate-regeneration", "Cycles that start whenever the output enters a set of values.",
            [
                new("least", null, "the set's lower end"),
                new("greatest", null, "its upper end; with neither, the side of the mean on which the run starts"),
            ],
            s => new ApproximateRegeneration(s.OptionalNumber("least"), s.OptionalNumber("greatest"))),
    ]);

    public static IntervalMethod OnCycles(ICycleEstimator estimator) =>
        new(new CycleSums(), (sample, level) => new(estimator.Estimate(sample.Cycles, level)));

    private static IntervalMethod FinishingTheCycle(Settings s)
    {
        int? given = s.Has("horizon") ? Guard.AtLeast(1, s.Integer("horizon"), "horizon") : null;
        var estimator = new MeketonHeidelberger();
        return new(new RunToEndOfCycle(), (sample, level) =>
        {
            var length = sample.Series.Length;
            Refuse.IfFewerThan(2, length);
            var horizon = given ?? (sample.First(length + 1).Length > length ? length : length - length / 10);
            return IntervalAnswer.From(estimator.Run(sample, horizon, level));
        });
    }
}
