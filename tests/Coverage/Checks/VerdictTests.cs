using SimOracle.Formats.Views;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;

namespace SimOracle.Coverage.Checks;

/// <summary>Notes, evidence, and what the seed and the candidate's pace may change.</summary>
[Parallelizable(ParallelScope.Children)]
public class VerdictTests
{
    [Test]
    public void The_classic_R_hat_is_named_and_told_what_it_misses()
    {
        var result = OnChains(x => PlainChains.Classic(x), Returns.Rhat);

        Assert.That((result.Verdict, result.Matches), Is.EqualTo((Status.Pass, "rhat:form=classic")));
        Assert.That(
            string.Concat(result.Notes), Does.Contain("trend").And.Contain("unequal scales").And.Contain("Cauchy"));
    }

    [Test]
    public void Gewekes_blindness_after_an_outlier_is_a_note()
    {
        var result = Oracle.Check(SoundRewrites.All["Geweke's test with Bartlett's variances"](), Only("outlier"));

        Assert.That(result.Verdict, Is.EqualTo(Status.Pass));
        Assert.That(result.Notes, Has.One.Contains("wild first value"));
    }

    [Test]
    public void A_one_sided_test_fails_unless_it_is_declared() =>
        Assert.That(Oracle.Check(Plain.SchrubenMaximum, Returns.PValue, Only("sign")).Verdict, Is.EqualTo(Status.Fail));

    [Test]
    public void A_rounded_answer_is_called_that_and_gets_no_false_diagnosis()
    {
        var result = Oracle.Check(
            x => 2 * Math.Floor(Plain.GeyerTime(x) / 2) + 1, Returns.Iact, Only("wrap", "every-part", "identity"));

        Assert.That(result.Verdict, Is.EqualTo(Status.Pass), result.ToString());
        Assert.That(result.Notes, Has.One.Contains("rounded to odd whole numbers"));
    }

    [Test]
    public void A_test_that_seldom_answers_does_not_pass_on_the_rest() => Assert.That(
        Oracle.Check(x => x[0] > -1.5 ? double.NaN : Plain.Geweke(x, Plain.TwoSided), Returns.PValue, Only("size"))
            .Verdict,
        Is.EqualTo(Status.Fail));

    [Test]
    public void A_fixed_batch_size_fails_at_the_quick_depth_whatever_the_seed([Range(1, 6)] int seed) => Assert.That(
        Oracle.Check(Candidate.Parse("batch-means:size=100"), Only("consistency") with { Seed = seed }).Verdict,
        Is.EqualTo(Status.Fail));

    [Test]
    public void A_deterministic_finding_is_the_same_at_every_seed()
    {
        var faulty = SubtleFaults.All.Single(fault => fault.Name == "30 batch means by raw sums of squares");
        var details = Enumerable.Range(1, 7)
            .Select(seed => Oracle.Check(faulty.Make(), Only("shift") with { Seed = seed }).ToString());

        Assert.That(details.Distinct(), Has.Exactly(1).Items.And.One.Contains("fail shift"));
    }

    [Test]
    public void A_departure_comes_with_an_input_that_shows_it()
    {
        var input = Oracle.Check(x => Plain.GeyerTime(x, lastLag: 40), Returns.Iact, Only("identity")).Checks[0].Input;

        Assert.That(input, Has.Count.LessThan(4000));
        Assert.That(Plain.GeyerTime([.. input], lastLag: 40), Is.LessThan(0.9 * Plain.GeyerTime([.. input])));
    }

    /// <summary>Batches of m on AR(1) are short by 2φ(1−φᵐ)/(m(1−φ²)) of the variance. With t, coverage is then 0.919
    /// at 100 correlation times, 0.931 at 200 and 0.938 at 400, against the 0.93 that is asked.</summary>
    [Test]
    public void The_run_that_batch_means_needs_is_the_one_that_its_bias_implies() => Assert.That(
        Oracle.Check(Candidate.Parse("batch-means"), Only("run-length")).Checks[0].Detail,
        Does.Match("from runs of (200|400) correlation times"));

    [Test]
    public void The_standard_check_makes_at_most_half_as_many_calls_again_as_release_1()
    {
        const int callsOfRelease1 = 5500;
        var calls = 0;
        Oracle.Check(x => 0 * calls++ + Plain.Batched(x), Returns.Tavc);

        Assert.That(calls, Is.InRange(callsOfRelease1, 1.5 * callsOfRelease1));
    }

    [Test]
    public void Every_check_has_a_headline_of_its_own() => Assert.That(
        AllChecks.InOrder.Select(check => check.Headline), Is.Unique);

    private static CheckOptions Only(params string[] checks) =>
        new() { Only = checks, Depth = Depth.Quick, Threads = 1 };

    private static CheckResult OnChains(Func<double[][], double> function, Returns returns) => Oracle.Check(
        Candidate.FromColumns("ours", (x, _) => [function(x)], new() { Returns = returns, Chains = 4 }), Only());
}
