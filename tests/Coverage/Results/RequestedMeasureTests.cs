using SimOracle.Formats.Results;
using SimOracle.Harness.Studies;

namespace SimOracle.Coverage.Results;

/// <summary>The measures that a study gets only by naming them, and the rest that the tables rest on.</summary>
public class RequestedMeasureTests
{
    private static readonly string[] Requested =
        ["estimate_mean", "inflation", "half_width_ratio", "tavc_mse", "tavc_mse_ratio", "answered"];

    [Test]
    public void A_result_has_them_only_if_its_study_names_them()
    {
        Assert.That(Run("normal", ["iid", "batch-means"], 9).Rows[1].Measures.Keys.Intersect(Requested), Is.Empty);
        var asked = Run("normal", ["iid", "batch-means"], 9, Requested);
        Assert.That(asked.Rows[1].Measures.Keys, Is.SupersetOf(Requested));
    }

    // For five normal values E(s)/σ = 0.939986, and t/z = 2.776445/1.959964 at level 0.95; Var(s²) = 2σ⁴/4.
    [Test]
    public void The_t_interval_on_five_normal_values_has_its_textbook_figures()
    {
        var measures = Run("normal:mean=7,sd=3", ["iid"], 5, Requested).Rows[0].Measures;
        Shipped.AssertNear(measures["half_width_ratio"], 0.939986 * 2.776445 / 1.959964);
        foreach (var (name, expected) in new[] { ("estimate_mean", 7), ("inflation", 1), ("tavc_mse", 81 / 2.0) })
        {
            Assert.That(measures[name].Exact, Is.EqualTo(expected).Within(1e-9), name);
            Shipped.AssertNear(measures[name], expected, name);
        }
    }

    [TestCase("normal", "replications")]
    [TestCase("normal", "order-statistic:p=0.5")]
    [TestCase("pareto:shape=1.5", "iid")]
    public void Nothing_is_measured_against_a_TAVC_that_does_not_apply(string scenario, string estimator)
    {
        var row = Run(scenario, [estimator], 20, Requested).Rows[0];
        Assert.That(row.Measures.Keys.Intersect(Requested), Is.EquivalentTo(["estimate_mean", "answered"]));
    }

    // A run of 20 is all zeros, which auto refuses, with probability 0.9²⁰; it may refuse others too.
    [Test]
    public void Answered_is_the_share_of_trials_that_did_not_fail()
    {
        var row = Run("bernoulli:p=0.1", ["auto"], 20, "answered").Rows[0];
        var answered = row.Measures["answered"].Value;
        Assert.That(answered * row.Trials, Is.EqualTo((double)row.Trials - row.Failed).Within(1e-6));
        Assert.That(answered, Is.LessThan(1 - Math.Pow(0.9, 20) + Band.Proportion(0.5, row.Trials)));
    }

    // The mean of the second quarter has four times the variance of the mean of all.
    [Test]
    public void A_limiting_ratio_is_only_to_the_plain_mean_and_is_saved_with_the_result()
    {
        var result = Run("normal", ["iid", "gls:at=0.25/0.5"], 8);
        var ratio = result.Rows[1].Measures["mse_ratio"];
        Assert.That(ratio.Limit, Is.EqualTo(4).Within(1e-9));
        Shipped.AssertNear(ratio, 4);
        var saved = (StudyResult)ResultFile.Parse(ResultFile.ToJson(result), "result.json");
        Assert.That(saved.Rows[1].Measures["mse_ratio"].Limit, Is.EqualTo(ratio.Limit));
        Assert.That(Run("normal", ["ols", "gls"], 9).Rows[1].Measures["mse_ratio"].Limit, Is.Null);
    }

    // The statistic is near −0.7·√100 = −7, with a standard deviation under 1.
    [Test]
    public void Von_Neumanns_test_sees_negative_correlation_only_with_two_sides()
    {
        var rows = Run("ar1:phi=-0.7", ["von-neumann", "von-neumann:sides=2"], 100).Rows;
        Assert.That(rows.Select(row => row.Measures["rejection"].Value), Is.EqualTo([0.0, 1.0]).Within(0.001));
    }

    private static StudyResult Run(string scenario, string[] estimators, int length, params string[] measures)
    {
        static string List(string[] items) => $"[{string.Join(", ", items.Select(item => $"'{item}'"))}]";
        return Shipped.Run($"""
            scenarios = ['{scenario}']
            estimators = {List(estimators)}
            lengths = [{length}]
            measures = {List(measures)}
            trials = 10_000
            """);
    }
}
