using MathNet.Numerics.Statistics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Gates;
using SimOracle.Harness.Studies;

namespace SimOracle.Coverage.Checks;

public class GateTests
{
    [TestCase("normal", 1, "Unchanged")]
    [TestCase("normal", 1 + 1e-13, "Unchanged")]
    [TestCase("normal", 0.999, "Changed")]
    [TestCase("normal", 0.98, "Worse")]
    [TestCase("normal", 1.02, "Changed")]
    [TestCase("normal", 1.5, "Worse")]
    [TestCase("ar1:phi=0.95", 1, "Unchanged")]
    [TestCase("ar1:phi=0.95", 0.98, "Worse")]
    [TestCase("ar1:phi=0.95", 1.1, "Better")]
    public void A_change_of_width_on_the_same_data_is_judged_by_the_coverage(
        string scenario, double factor, string verdict) =>
        Assert.That(Compare(Study(scenario), Study(scenario, factor)).Verdict.ToString(), Is.EqualTo(verdict));

    [Test]
    public void Narrowing_intervals_that_were_too_wide_is_better() =>
        Assert.That(Compare(Study("normal", 2), Study("normal")).Verdict, Is.EqualTo(Change.Better));

    /// <summary>
    /// A gate raises a false alarm with probability at most 0.001, so two in 60 have probability 0.002.
    /// </summary>
    [Test]
    public void Another_seed_alone_raises_no_alarm()
    {
        Study With(int seed) => Study("mm1:rho=0.5") with { Seed = seed };
        var alarms = Enumerable.Range(1, 60).Count(i => Compare(With(2 * i), With(2 * i + 1)).Verdict == Change.Worse);
        Assert.That(alarms, Is.LessThan(2));
    }

    [Test]
    public void A_gross_change_is_seen_even_with_another_seed() =>
        Assert.That(Compare(Study("normal"), Study("normal", 0.8) with { Seed = 2 }).Verdict, Is.EqualTo(Change.Worse));

    [Test]
    public void A_new_failed_trial_is_worse()
    {
        var fragile = Candidate.From("ours", x => x[0] > 2.5 ? double.NaN : Half(x), Returns.HalfWidth);
        var item = Compare(Study("normal"), Study("normal") with { Estimators = [fragile] }).Items.Single();
        Assert.That(item.Change, Is.EqualTo(Change.Worse));
        Assert.That(item.Detail, Does.StartWith("failed trials 0 →"));
    }

    [Test]
    public void A_row_may_appear_but_not_vanish()
    {
        var (one, two) = (Study("normal"), Study("normal") with { Lengths = [200, 100] });
        Assert.That((Compare(one, two).Verdict, Compare(two, one).Verdict), Is.EqualTo((Change.Changed, Change.Worse)));
    }

    [Test]
    public void Results_at_different_levels_are_refused() => Assert.That(
        () => Compare(Study("normal"), Study("normal") with { Levels = [0.9] }),
        Throws.TypeOf<InputException>().With.Message.Contains("levels differ"));

    [Test]
    public void A_known_failure_passes_until_it_spreads()
    {
        static CheckResult Below(double tolerance) =>
            Check(x => x.StandardDeviation() < tolerance ? 0 : Plain.Batched(x), "scale");
        Assert.That(Below(1e-8).Verdict, Is.EqualTo(Status.Fail));
        Assert.That(Gate.Compare(Below(1e-8), Below(1e-8)).Verdict, Is.EqualTo(Change.Unchanged));
        Assert.That(Gate.Compare(Below(1e-8), Below(1e-5)).Verdict, Is.EqualTo(Change.Worse));
        Assert.That(Gate.Compare(Below(1e-8), Below(0)).Verdict, Is.EqualTo(Change.Better));
    }

    [Test]
    public void A_vanished_check_is_worse() => Assert.That(
        Gate.Compare(Check(x => Plain.Batched(x), "scale", "shift"), Check(x => Plain.Batched(x), "scale")).Verdict,
        Is.EqualTo(Change.Worse));

    [Test]
    public void A_two_percent_shrinkage_is_seen_in_checks_that_both_pass()
    {
        var before = Check(x => Plain.Batched(x), "coverage");
        var after = Check(x => 0.98 * 0.98 * Plain.Batched(x), "coverage");
        Assert.That(
            (before.Verdict, after.Verdict, Gate.Compare(before, after).Verdict),
            Is.EqualTo((Status.Pass, Status.Pass, Change.Worse)));
    }

    [TestCase("var1", 3000, "multivariate-batch-means:batches=30", "multivariate-batch-means:batches=3", "Worse")]
    [TestCase("normal", 900, "batch-means:batches=30", "batch-means:batches=2", "Worse")]
    [TestCase("mm1:rho=0.8", 20_000, "batch-means:batches=10", "batch-means:batches=2", "Worse")]
    [TestCase("mm1:rho=0.8,start=stationary", 2000, "schruben-maximum", "von-neumann", "Worse")]
    [TestCase("ar1:phi=0.9,offset=5,decay=0.99", 10_000, "cramer-von-mises-test", "schruben-singh-tierney", "Better")]
    [TestCase("normal", 900, "batch-means:batches=5,critical=z", "batch-means:batches=5", "Better")]
    [TestCase("ar1:phi=0.9", 2000, "iid", "batch-means:batches=10", "Better")]
    [TestCase("ar1:phi=0.5,drift=0.001,chain=all", 1000, "rhat", "rhat:form=classic", "Worse")]
    [Category("Long")]
    public void A_change_of_method_under_one_label_is_judged_against_the_truth(
        string scenario, int length, string before, string after, string verdict)
    {
        foreach (var seed in new[] { 1, 2, 3, 4 })
        {
            var result =
                Compare(Labelled(scenario, length, before, 4000, seed), Labelled(scenario, length, after, 4000, seed));
            Assert.That(result.Verdict.ToString(), Is.EqualTo(verdict), result.Items[0].Detail);
        }
    }

    /// <summary>Each comparison has a false-alarm chance of at most 0.001, so two in 100 have one of 0.005.</summary>
    [Test]
    public void Another_seed_raises_no_alarm_where_most_trials_fail()
    {
        var results = Enumerable.Range(1, 101)
            .Select(seed => Labelled("mm1:rho=0.9", 8192, "kleijnen", 100, seed).Run())
            .ToList();

        Assert.That(
            results.Zip(results.Skip(1), Gate.Compare).Count(gate => gate.Verdict == Change.Worse), Is.LessThan(2));
    }

    [Test]
    public void Against_older_rules_only_a_case_that_both_have_can_be_worse()
    {
        static CheckResult Older(CheckResult result) => result with
        {
            Rules = 1,
            Checks = [.. result.Checks.Where(check => check.Name == "scale")
                .Select(check => check with { Parts = [.. check.Parts.Where(
                    part => part.Name is not ("x × 1e-12" or "x × 1e-100"))] })],
        };
        static CheckResult Below(double tolerance) =>
            Check(x => x.StandardDeviation() < tolerance ? 0 : Plain.Batched(x), "scale", "shift");
        var baseline = Older(Below(0));

        Assert.That(Gate.Compare(baseline, Below(1e-10)).Verdict, Is.EqualTo(Change.Changed));
        Assert.That(Gate.Compare(baseline, Below(1e-8)).Verdict, Is.EqualTo(Change.Worse));
    }

    [Test]
    public void Too_few_trials_cannot_show_that_it_is_no_worse([Values(2, 5, 9)] int trials) => Assert.That(
        Compare(Labelled("ar1", 1000, "batch-means", 1000, 1), Labelled("ar1", 1000, "iid", trials, 2)).Verdict,
        Is.AnyOf(Change.Unknown, Change.Worse));

    [Test]
    public void A_study_with_no_answers_is_not_unchanged_from_itself()
    {
        var empty = Labelled("normal", 5, "batch-means:batches=20", 100, 1);
        Assert.That(Compare(empty, empty).Verdict, Is.EqualTo(Change.Unknown));
    }

    [Test]
    public void A_kind_of_answer_is_the_same_under_its_other_name()
    {
        static CheckResult As(Returns returns) =>
            Oracle.Check(x => Plain.Batched(x), returns, new() { Only = ["sign"] });
        Assert.That(Gate.Compare(As(Returns.Tavc), As(Returns.LongRunVariance)).Verdict, Is.EqualTo(Change.Unchanged));
        Assert.That(() => Gate.Compare(As(Returns.Tavc), As(Returns.Iact)), Throws.TypeOf<InputException>());
    }

    [Test]
    public void A_finding_that_is_hidden_by_a_skip_is_not_better()
    {
        var slip = Check(x => 0.9 * Plain.Batched(x), "sign", "identity");
        var unknown = Check(x => Plain.Batched(x) + Plain.Bartlett(x, 20), "sign", "identity");
        Assert.That(unknown.Checks[1].Status, Is.EqualTo(Status.Skip));
        Assert.That(Gate.Compare(slip, unknown).Verdict, Is.EqualTo(Change.Changed));
    }

    [Test]
    public void Rows_of_another_length_cannot_be_called_no_worse()
    {
        var whole = Check(x => Plain.Batched(x), "coverage");
        var shortened = whole with
        {
            Rules = 2,
            Rows = [.. whole.Rows.Select(row => new StudyRow(row.Scenario, row.Estimator, 2500, row.Level)
            {
                ScenarioLabel = row.ScenarioLabel,
            })],
        };
        Assert.That(Gate.Compare(shortened, whole).Verdict, Is.EqualTo(Change.Unknown));
    }

    [Test]
    public void What_an_older_release_excused_by_recognition_is_no_regression()
    {
        var current = Oracle.Check(
            Candidate.FromColumns(
                "ours", (x, _) => [PlainChains.Classic(x)], new() { Returns = Returns.Rhat, Chains = 4 }),
            new() { Only = ["blind-spots"] });
        var passed = new Finding("blind-spots", Status.Pass, "")
        {
            Parts = [.. current.Checks[0].Parts.Select(part => (part.Name, Status.Pass))],
        };
        var older = current with { Rules = 2, Checks = [passed], Notes = [] };
        Assert.That(Gate.Compare(older, current).Verdict, Is.EqualTo(Change.Worse));
        Assert.That(Gate.Compare(older with { Notes = ["A limit"] }, current).Verdict, Is.EqualTo(Change.Changed));
    }

    private static Study Labelled(string scenario, int length, string spec, int trials, int seed)
    {
        var estimator = Candidate.Parse(spec);
        estimator.Label = "ours";
        return new()
        {
            Scenarios = [NamedScenario.Parse(scenario)],
            Estimators = [estimator],
            Lengths = [length],
            Trials = trials,
            Seed = seed,
        };
    }

    private static GateResult Compare(Study baseline, Study current) => Gate.Compare(baseline.Run(), current.Run());

    private static CheckResult Check(Func<double[], double> tavc, params string[] only) =>
        Oracle.Check(tavc, Returns.Tavc, new() { Only = only, Depth = Depth.Quick });

    // 2.262157 is Student's 0.975 quantile on 9 degrees of freedom.
    private static double Half(double[] x) => 2.262157 * Math.Sqrt(Plain.Batched(x, x.Length / 10) / x.Length);

    private static Study Study(string scenario, double factor = 1) => new()
    {
        Scenarios = [NamedScenario.Parse(scenario)],
        Estimators = [Candidate.From("ours", x => factor * Half(x), Returns.HalfWidth)],
        Lengths = [200],
        Trials = 1000,
    };
}
