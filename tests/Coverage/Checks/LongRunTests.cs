using MathNet.Numerics.Statistics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Gates;
using SimOracle.Harness.Checks.Measuring;
using SimOracle.Harness.Studies;

namespace SimOracle.Coverage.Checks;

/// <summary>What an estimator tends to in long runs, and how it is graded, against what its definition implies.
/// </summary>
[Parallelizable(ParallelScope.Children)]
public class LongRunTests
{
    private static readonly CheckOptions LongRun = new() { Only = ["long-run"], Threads = 1 };

    /// <summary>The variance of b independent means with the divisor b has the expectation (b − 1)/b.</summary>
    [Test]
    public void The_range_holds_the_exact_limit_of_a_wrong_divisor([Values(5, 10, 20)] int batches)
    {
        var result = Oracle.Check(
            x => Plain.Means(x, x.Length / batches).PopulationVariance() / batches, Returns.VarianceOfMean, LongRun);
        Assert.That(result.Verdict, Is.EqualTo(Status.Fail));
        Assert.That(1 - 1.0 / batches, Is.InRange(result.LongRun!.Low, result.LongRun.High));
    }

    /// <summary>With z in place of t on 9 degrees of freedom, the variance is in effect (1.95996/2.26216)² of its due.
    /// </summary>
    [Test]
    public void An_interval_is_judged_by_its_coverage()
    {
        var range = Oracle.Check(Candidate.Parse("batch-means:batches=10,critical=z"), LongRun).LongRun!;
        Assert.That(Math.Pow(1.95996 / 2.26216, 2), Is.InRange(range.Low, range.High));
        Assert.That(range.High, Is.LessThan(0.98));
    }

    [Test]
    public void A_disguise_does_not_hide_a_wrong_divisor([Range(0, 2)] int disguise)
    {
        var faulty = FaultyEstimators.All.Single(one => one.Name == "divisor b for b−1");
        var (plain, disguised) =
            (Oracle.Check(faulty.Make(), LongRun), Oracle.Check(Disguise.All[disguise].Of(faulty.Make()), LongRun));
        Assert.That(disguised.Verdict, Is.EqualTo(Status.Fail));
        Assert.That(Gate.Compare(plain, disguised).Verdict, Is.AnyOf(Change.Unchanged, Change.Changed));
    }

    /// <summary>Both are unbiased on independent values, and several times as noisy as batches of √n.</summary>
    [Test]
    public void A_noisy_method_that_is_7_percent_low_fails([Values] bool isLugsail)
    {
        double Sound(double[] x) => isLugsail
            ? 2 * Plain.Batched(x) - Plain.Batched(x, Plain.Root(x) / 3)
            : Plain.Batched(x, (int)Math.Pow(x.Length, 2.0 / 3));
        Assert.That(Oracle.Check(Sound, Returns.Tavc, LongRun).Verdict, Is.EqualTo(Status.Pass));
        Assert.That(Oracle.Check(x => 0.93 * Sound(x), Returns.Tavc, LongRun).Verdict, Is.EqualTo(Status.Fail));
    }

    [Test, Category("Long")]
    public void A_covariance_that_is_a_tenth_too_small_fails()
    {
        static double[] Covariance(double[][] x, double level) =>
        [
            .. from a in x
               from b in x
               select 0.9 * Plain.Root(a) * Plain.Means(a, Plain.Root(a)).Covariance(Plain.Means(b, Plain.Root(b))),
        ];
        var result =
            Oracle.Check(Candidate.FromColumns("ours", Covariance, new() { Returns = Returns.Covariance }), LongRun);
        Assert.That(result.Verdict, Is.EqualTo(Status.Fail), result.ToString());
        Assert.That(result.LongRun!.Low, Is.LessThan(0.9));
        Assert.That(result.LongRun.High, Is.GreaterThan(0.9));
    }

    /// <summary>Each control is a mean square over its exact expectation, less 1.</summary>
    [Test]
    public void Every_control_variate_has_a_mean_of_zero([Values(1, 3)] int runs)
    {
        const int trials = 4000, length = 100;
        var scenario = NamedScenario.Parse("ar1:phi=0.5,mean=7").Scenario;
        var controls = new Controls(scenario.Truth, length);
        var all = Enumerable.Range(0, trials).Select(trial => controls.Of(Enumerable.Range(1, runs)
            .Select(run => (ReadOnlyMemory<double>)scenario.Sample(length, trial: trial * runs + run).Values.ToArray())
            .ToArray())).ToList();
        foreach (var place in Enumerable.Range(0, all[0].Length))
        {
            var (mean, sd) = all.Select(figures => figures[place]).MeanStandardDeviation();
            Assert.That(mean, Is.Zero.Within(Band.Z * sd / Math.Sqrt(trials)));
        }
    }

    /// <summary>Batches of m on AR(1) are short by 2φ/(m(1 − φ²)) of the variance, which is a tenth at m = 94.7. With
    /// m = √n that is 472 correlation times of 19. At 100 of them there are 44 batches, so the relative sd is √(2/43).
    /// </summary>
    [Test]
    public void The_grades_of_batch_means_are_those_that_its_bias_and_its_batches_imply()
    {
        var grades = Graded(x => Plain.Batched(x)).Checks[0].Grades;
        Assert.That(grades.Select(grade => grade.Name), Is.EqualTo(["run_needed", "noise"]));
        foreach (var ((_, measure), expected) in grades.Zip([472, Math.Sqrt(2.0 / 43)]))
            Assert.That(measure.Value, Is.EqualTo(expected).Within(Band.Z * measure.Error!.Value));
    }

    /// <summary>Batches of twice the size need a quarter of the run, and are √2 times as noisy.</summary>
    [Test]
    public void The_gate_sees_a_retuned_method_that_still_passes()
    {
        var (usual, longer) = (Graded(x => Plain.Batched(x)), Graded(x => Plain.Batched(x, 2 * Plain.Root(x))));
        Assert.That((usual.Verdict, longer.Verdict), Is.EqualTo((Status.Pass, Status.Pass)));
        Assert.That(Gate.Compare(longer, usual).Items[0].Detail, Does.StartWith("run_needed"));
        Assert.That(Gate.Compare(usual, longer).Items[0].Detail, Does.StartWith("noise"));
        Assert.That(Gate.Compare(longer, usual).Verdict, Is.EqualTo(Change.Worse));
    }

    /// <summary>Commit 868192c sent this estimator 58.1 million values.</summary>
    [Test]
    public void The_standard_check_sends_at_most_half_as_many_values_again_as_release_1_1()
    {
        var values = 0L;
        Oracle.Check(x => 0 * (values += x.Length) + Plain.Batched(x), Returns.Tavc);
        Assert.That(values / 1e6, Is.InRange(58.1, 1.5 * 58.1));
    }

    private static CheckResult Graded(Func<double[], double> tavc) =>
        Oracle.Check(tavc, Returns.Tavc, LongRun with { Only = ["run-length"] });
}
