using SimOracle.Estimators;
using SimOracle.Estimators.Replications;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>Intervals for a mean from independent runs.</summary>
internal static class ReplicationEntries
{
    public static Family<Method> Family { get; } = new("Replications",
    [
        new Entry<Method>("replications", "The t interval for the means of runs, and the runs needed for a precision.",
            [
                CommonKeys.Runs("10"), new("warmup", "0", "how many values to delete from each run"),
                new("pairs", "no", "whether runs 1 and 2, 3 and 4, ... are averaged, as antithetic ones must be"),
                .. CommonKeys.Precisions,
            ],
            Fixed).KnownAs(),
        new("sequential-replications", "Adds runs until their mean is known to a precision.",
            [.. CommonKeys.Precisions, new("first", "10", "the runs before the first review"),
                new("cap", "10000", "the most runs")],
            s =>
            {
                var procedure = new SequentialReplications(s.ReadPrecision(), s.Integer("first"), s.Integer("cap"));
                return new IntervalMethod(
                    new GrowingReplications(StoppingRule.Of(procedure)),
                    (sample, level) => IntervalAnswer.From(procedure.Run(sample.RunMeans, level)));
            }),
    ]);

    private static IntervalMethod Fixed(Settings s)
    {
        var (runs, deleted) = (s.RunCount(), Guard.AtLeast(0, s.Integer("warmup"), "warmup"));
        var precision = s.Has("relative") || s.Has("absolute") ? s.ReadPrecision() : null;
        var (estimator, inPairs) = (new ReplicationDeletion(deleted), s.IsYes("pairs"));
        return new(new Chains(runs), (sample, level) =>
        {
            var (estimate, saved) = inPairs
                ? AntitheticPairs.Estimate(sample.Runs(runs), deleted)
                : (estimator.Estimate(sample.Runs(runs)), double.NaN);
            return new(estimate.At(level))
            {
                DegreesOfFreedom = estimate.DegreesOfFreedom,
                Deleted = deleted > 0 ? deleted : double.NaN,
                RunsNeeded = (inPairs ? 2 : 1) * precision?.RunsNeeded(estimate, level) ?? double.NaN,
                VarianceSaved = saved,
            };
        })
        {
            Expectation = goal => deleted == 0 ? goal.Truth.MeanOfAverage(goal.Length)
                : deleted >= goal.Length ? null
                : (goal.Length * goal.Truth.MeanOfAverage(goal.Length) - deleted * goal.Truth.MeanOfAverage(deleted))
                    / (goal.Length - deleted),
        };
    }
}
