using FsCheck;
using MathNet.Numerics.Statistics;
using SimOracle.Estimators.Batched;
using SimOracle.Formats.Results;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Properties.Studies;

public class StudyTests
{
    internal static Study Small { get; } = new()
    {
        Scenarios = [NamedScenario.Parse("mm1:rho=0.5"), NamedScenario.Parse("ar1:phi=0.5")],
        Estimators =
            [Candidate.Parse("batch-means:batches=5"), Candidate.Parse("iid"), Candidate.Parse("initial-sequence")],
        Lengths = [30, 7],
        Levels = [0.9, 0.5],
        Trials = 301,
        Keep = 20,
    };

    [Test]
    public void Rows_come_by_scenario_then_length_then_estimator() => Assert.That(
        Small.Run().Rows.Select(row => (row.Scenario, row.Length, row.Estimator, row.Level)),
        Is.EqualTo(
            from scenario in Small.Scenarios
            from length in Small.Lengths
            from estimator in Small.Estimators
            from level in Small.Levels
            select (scenario.Name, length, estimator.Name, level)));

    [Test]
    public void Measures_are_the_plain_statistics_of_the_generated_runs()
    {
        var (scenario, row) = (Small.Scenarios[0].Scenario, Small.Run().Rows[0]);
        var estimates = Enumerable.Range(1, 301)
            .Select(trial => new BatchMeans(Batching.Count(5)).Estimate(scenario.Sample(30, 1, trial).Values))
            .ToList();
        var tavcs = estimates.Select(estimate => estimate.Tavc).ToList();
        var fourth = tavcs.Average(tavc => Math.Pow(tavc - tavcs.Mean(), 4)) / Math.Pow(tavcs.PopulationVariance(), 2);
        var coverage = estimates.Count(estimate => estimate.At(0.9).Covers(0.5)) / 301.0;
        var bias = estimates.Average(estimate => estimate.Mean - 0.5);
        var errorOfMean = tavcs.StandardDeviation() / Math.Sqrt(301);
        var errorOfVariance = tavcs.Variance() * Math.Sqrt((fourth - 298.0 / 300) / 301);
        Assert.That(row.Measures["coverage"].Value, Is.EqualTo(coverage));
        Assert.That(row.Measures["bias"].Value, Is.EqualTo(bias).Within(1e-13));
        Assert.That(row.Measures["tavc_mean"].Error, Is.EqualTo(errorOfMean).Within(1e-10).Percent);
        Assert.That(row.Measures["tavc_variance"].Value, Is.EqualTo(tavcs.Variance()).Within(1e-10).Percent);
        Assert.That(row.Measures["tavc_variance"].Error, Is.EqualTo(errorOfVariance).Within(1e-8).Percent);
    }

    [Test]
    public void An_estimators_data_does_not_depend_on_the_rest_of_the_study()
    {
        var alone = Small with
        {
            Scenarios = [Small.Scenarios[1]],
            Estimators = [Small.Estimators[1]],
            Lengths = [7],
            Levels = [0.5],
        };
        var amongOthers = Small.Run().Rows
            .Single(row => row is { Scenario: "ar1:phi=0.5", Estimator: "iid", Length: 7, Level: 0.5 });
        Assert.That(alone.Run().Rows.Single().Kept, Is.EqualTo(amongOthers.Kept));
    }

    [Test]
    public void Shards_saved_and_merged_in_any_order_give_the_same_bytes([Values(1, 2, 7, 200)] int count)
    {
        var plan = new StudyPlan(Small with { Threads = 3 });
        var shards = Enumerable.Range(1, count).Reverse()
            .Select(i => ResultFile.ToJson(TrialLoop.Run(plan, plan.Start(new(i, count)))))
            .Select(json => ("shard", (StudyState)ResultFile.Parse(json, "shard")));
        Assert.That(
            ResultFile.ToJson(Merging.Merge(shards)),
            Is.EqualTo(ResultFile.ToJson((Small with { Threads = 1 }).Run())));
    }

    [Test]
    public void Failed_trials_are_counted_and_the_measures_are_over_the_rest()
    {
        static double Picky(double[] x) => x[0] > 0 ? throw new ArithmeticException("positive") : 100;
        var study = Small with
        {
            Scenarios = [NamedScenario.Parse("normal")],
            Estimators = [Candidate.From("picky", Picky, Returns.HalfWidth)],
        };
        var positive = Enumerable.Range(1, 301)
            .Where(trial => study.Scenarios[0].Scenario.Sample(1, 1, trial).Values[0] > 0).ToList();
        var row = study.Run().Rows[0];
        Assert.That((row.Failed, row.Measures["coverage"].Value), Is.EqualTo(((long)positive.Count, (double?)1)));
        Assert.That(row.Failures[0], Is.EqualTo(new TrialFailure(positive[0], "ArithmeticException: positive")));
    }

    [Test]
    [NonParallelizable]
    public void A_block_allocates_no_more_for_more_trials([Values("mm1", "ar1", "normal")] string scenario)
    {
        var study = Small with
        {
            Scenarios = [NamedScenario.Parse(scenario)],
            Estimators = [.. Small.Estimators.Take(2), Candidate.Parse("overlapping-batch-means")],
            Keep = 0,
        };
        var runner = new BlockRunner(new(study), 0);
        long Allocated(int trials)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            runner.Run(1, trials, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(100);
        // One object, the least that a trial could allocate, is 24 bytes.
        Assert.That(Allocated(10_100) - Allocated(100), Is.LessThan(10_000 * 4));
    }

    [FsCheck.NUnit.Property(Replay = "(11,13)")]
    public void Sums_lose_nothing_to_a_large_mean_or_to_the_order_of_blocks(
        NonEmptyArray<sbyte> first, NonEmptyArray<sbyte> second)
    {
        static PowerSums Sum(sbyte[] values)
        {
            var sums = default(BlockSums);
            foreach (var value in values)
                sums.Add(1e15 + value);
            return sums.AboutZero();
        }

        var (a, b) = (Sum(first.Get), Sum(second.Get));
        Assert.That((a + b).Summarise(Statistic.Variance), Is.EqualTo((b + a).Summarise(Statistic.Variance)));
        var variance = first.Get.Concat(second.Get).Select(value => (double)value).Variance();
        Assert.That((a + b).Variance, Is.EqualTo(variance).Within(1e-9));
    }

    [Test]
    public void A_target_error_is_met() => Assert.That(
        TrialCount.For(Small, MeasureKind.Coverage, 0.008).Run().Rows.Max(row => row.Measures["coverage"].Error),
        Is.InRange(0.006, 0.008));

    [Test]
    public void A_job_too_large_for_memory_is_refused_before_it_starts() => Assert.That(
        () => (Small with { Lengths = [1_000_000_000], Threads = 1000, Trials = 1000 }).Run(),
        Throws.TypeOf<InputException>().With.Message.Contains("GB of memory"));
}
