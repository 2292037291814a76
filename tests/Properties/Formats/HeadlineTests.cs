using MathNet.Numerics.Distributions;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Formats.StudyFiles;
using SimOracle.Formats.Views;
using SimOracle.Harness.Studies;

namespace SimOracle.Properties.Formats;

/// <summary>A report claims only what its trials show.</summary>
public class HeadlineTests
{
    // The t interval on normal values covers exactly 0.9.
    [TestCase(100, "does not show that the nominal 0.9 holds")]
    [TestCase(20_000, "which is at most 0.02 below the nominal 0.9")]
    public void A_level_is_said_to_hold_only_with_enough_trials(int trials, string expected) =>
        Assert.That(Report("normal", "'iid'", 10, trials), Does.Contain(expected));

    // The exact binomial chance, against the normal tail beyond 3 standard errors.
    [Test]
    public void A_coverage_just_too_low_is_hardly_ever_said_to_hold([Values(30, 300, 2500, 20_000)] int trials)
    {
        bool IsShown(int covered) => new CoverageClaim(
            new("scenario", "estimator", 10, 0.9)
            {
                Trials = trials,
                Measures = new Dictionary<string, Measure> { ["coverage"] = new((double)covered / trials, null, null) },
            },
            Tolerance: 0.02).IsShown;

        var chance = Enumerable.Range(0, trials + 1).Where(IsShown).Sum(covered => Binomial.PMF(0.88, trials, covered));
        Assert.That(chance, Is.AtMost(0.00135));
    }

    [Test]
    public void One_that_holds_is_named_beside_one_that_does_not() =>
        Assert.That(Report("normal", "'iid', 'batch-means:batches=2,critical=z'", 10, 20_000),
            Does.Contain("in every case: iid."));

    [Test]
    public void One_that_never_answers_is_not_said_to_hold() =>
        Assert.That(Report("normal", "'iid', 'kleijnen'", 10, 20_000),
            Does.Contain("not shown to hold the nominal level in 1 of 2 cases").And.Contain("in every case: iid."));

    [TestCase("estimated-gls:runs=8", "iid had one run; estimated-gls:runs=8 had 8 runs")]
    [TestCase("law-carson", "law-carson had as much as it drew")]
    public void Rows_with_unequal_data_are_not_said_to_have_the_same(string other, string expected) =>
        Assert.That(
            Report("normal", $"'iid', '{other}'", 100, 20), Does.Contain(expected).And.Not.Contain("the same data"));

    [Test]
    public void Rows_with_the_same_data_are_said_to_have_it() =>
        Assert.That(
            Report("normal", "'iid', 'gls'", 100, 20), Does.Contain("the same data").And.Not.Contain("unequal"));

    [Test]
    public void An_error_that_a_few_trials_dominate_is_marked([Range(1, 10)] int seed)
    {
        var more = $"seed = {seed}\nmeasures = ['tavc_variance']";
        Assert.That(Report("lognormal:sigma=1.5", "'iid'", 100, 2000, more), Does.Contain("‡ A few trials dominate"));
        Assert.That(Report("normal", "'iid'", 100, 2000, more), Does.Not.Contain("‡"));
    }

    private static string Report(string scenario, string estimators, int length, int trials, string more = "")
    {
        var text = $"scenarios = ['{scenario}']\nestimators = [{estimators}]\nlengths = [{length}]\nlevels = "
            + $"[0.9]\ntrials = {trials}\n{more}";
        var saved = ResultFile.ToJson(StudyFile.Parse(text, "study.toml", new()).Study.Run());
        return Reports.Of((StudyResult)ResultFile.Parse(saved, "saved.json")).Render(Format.Markdown);
    }
}
