using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Coverage.Estimators;

internal sealed class SingleRunCoverageTests
{
    private const int CloseTrials = 40_000;
    private const double CloseTolerance = 0.005;

    /// <summary>Every estimator of the mean from one run, at its defaults.</summary>
    private static IEnumerable<string> Defaults => EstimatorCatalog.All.Entries.Select(entry => entry.Name)
        .Where(name => EstimatorCatalog.All.Create(name) is IntervalMethod { Given: OneRun, Target: MeanTarget });

    /// <summary>Their sums stop too soon under negative correlation.</summary>
    private static readonly string[] ForPositiveCorrelation = ["sokal", "wolff", "statistical-inefficiency"];

    [Test]
    public void A_method_of_physics_covers_under_positive_correlation(
        [ValueSource(nameof(ForPositiveCorrelation))] string estimator,
        [Values("exponential", "ar1:phi=0.5", "mm1:rho=0.2")] string scenario) =>
        Trials.Run(scenario, estimator, 4000, 1000).Covers();

    private static IEnumerable<string> Sound =>
        Defaults.Except(["iid", "standardized-maximum", .. ForPositiveCorrelation]).Concat(
        ["initial-sequence:shape=convex", "autoregressive:order=fishman", "batch-means:warmup=mser-5"]);

    [Test]
    public void Each_covers_under_mild_correlation(
        [ValueSource(nameof(Sound))] string estimator,
        [Values("exponential", "ar1:phi=0.5", "ar1:phi=-0.4", "mm1:rho=0.2")] string scenario) =>
        Trials.Run(scenario, estimator, 4000, 1000).Covers();

    /// <summary>The band is ±0.012, and a TAVC that is 10% low costs 0.019. On this process the methods' own bias is
    /// up to 3%, which costs 0.005.</summary>
    [Test]
    public void Each_covers_closely_enough_to_show_a_TAVC_that_is_10_percent_off(
        [ValueSource(nameof(Sound))] string estimator) =>
        Trials.Run("normal", estimator, 2000, CloseTrials).Covers(CloseTolerance);

    [Test]
    public void That_test_fails_a_TAVC_that_is_10_percent_low()
    {
        // This process has σ² = 16 and γ = 20, so batches of 13 see 1 − 20/(16·13) = 0.904 of its TAVC.
        var row = Trials.Run("arma:ma=1/1/1", "batch-means:size=13", 2000, CloseTrials);
        Assert.That(row.Value("coverage"),
            Is.LessThan(Trials.Level - CloseTolerance - Band.Proportion(Trials.Level, CloseTrials)));
    }

    [Test]
    public void Each_undercovers_on_a_short_run_of_a_busy_queue([ValueSource(nameof(Defaults))] string estimator)
    {
        var row = Trials.Run("mm1:rho=0.9", estimator, 400, 500);
        if (row.Answered() > 0.1)
            row.Undercovers();
        else
            Assert.That(row.Failures[0].Message, Does.Contain("longer"));
    }

    [TestCase("iid")]
    [TestCase("batch-means:size=16")]
    [TestCase("batch-means:batches=3,critical=z")]
    [TestCase("overlapping-batch-means:size=16,step=4")]
    [TestCase("spectral:window=parzen,size=32")]
    [TestCase("area:size=16")]
    [TestCase("area:size=40,weight=quadratic,overlap=yes")]
    [TestCase("cramer-von-mises:size=32")]
    [TestCase("area-batch-means:batches=4")]
    public void A_quadratic_estimator_undercovers_by_exactly_what_Reference_says(string estimator)
    {
        var row = Trials.Run("ar1:phi=0.9", estimator, 128, 20_000);
        foreach (var measure in new[] { "coverage", "tavc_mean", "tavc_variance" })
            row.MatchesExact(measure);
    }

    [Test]
    public void Its_expectation_is_exact_on_a_queue_too() =>
        Trials.Run("mm1:rho=0.6,start=stationary", "overlapping-batch-means", 500, 20_000).MatchesExact("tavc_mean");

    [Test]
    public void The_initial_sequence_is_too_wide_on_an_oscillating_process() => Assert.That(
        Trials.Run("arma:ar=1/-0.8", "initial-sequence", 4000, 1000).Value("coverage"),
        Is.GreaterThan(Trials.Level + Band.Proportion(Trials.Level, 1000)));

    [Test]
    public void A_fitted_model_finds_the_TAVC_of_an_ARMA_process([Values("autoregressive", "arma")] string estimator)
    {
        // σ² = (1 + 0.6)²/(1 − 0.7)². The fits are consistent, with a bias of order 1/n: under 2% here.
        var row = Trials.Run("arma:ar=0.7,ma=0.6", estimator, 10_000, 500);
        Assert.That(row.Value("tavc_mean"), Is.EqualTo(256 / 9.0).Within(row.Reach("tavc_mean") + 0.02 * 256 / 9));
    }

    [Test]
    public void Batching_by_time_covers_the_number_in_system(
        [Values("time-weighted", "time-weighted:warmup=100")] string estimator) =>
        Trials.Run("mm1-number:rho=0.4", estimator, 10_000, 1500).Covers();
}
