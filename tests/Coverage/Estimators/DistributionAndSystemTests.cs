namespace SimOracle.Coverage.Estimators;

internal sealed class DistributionAndSystemTests
{
    private const string Queue = "mm1:rho=0.3,start=stationary";

    [Test]
    public void An_interval_along_one_run_covers(
        [Values("batch-quantile", "inverted-quantile", "maximum-transform", "proportion:threshold=0.2",
            "variance")] string estimator,
        [Values("ar1:phi=0.5", Queue)] string scenario) => Trials.Run(scenario, estimator, 8000, 1000).Covers();

    [Test]
    public void An_interval_from_cycles_covers(
        [Values("regenerative-quantile", "seila", "regenerative-proportion",
            "regenerative-variance")] string estimator) =>
        Trials.Run(Queue, estimator, 8000, 1000).Covers();

    [TestCase("lognormal", "order-statistic:p=0.9", 40)]
    [TestCase("bernoulli:p=0.12", "order-statistic:p=0.9", 40)]
    [TestCase(Queue, "replication-quantile:runs=40", 5)]
    [TestCase(Queue, "replication-proportion:runs=15", 5)]
    public void An_interval_from_independent_values_covers_at_least_its_level(
        string scenario, string estimator, int length) =>
        Trials.Run(scenario, estimator, length, 4000).CoversAtLeast(tolerance: 0);

    [Test]
    public void Across_runs_a_proportion_can_aim_at_the_transient_distribution() =>
        Trials.Run("mm1:rho=0.9", "replication-proportion:threshold=2", 10, 2000, Aim.Terminating)
            .CoversAtLeast(tolerance: 0);

    [Test]
    public void Without_ergodicity_one_run_and_many_runs_disagree_on_the_variance()
    {
        var (along, across) =
            (Trials.Run("die", "variance", 100, 100), Trials.Run("die", "replication-variance", 3, 2000));
        Assert.That(
            new[] { along.Value("bias"), along.Value("coverage") }, Is.EqualTo(new[] { -2 / 3.0, 0 }).Within(1e-12));
        Assert.That(across.Value("bias"), Is.Zero.Within(across.Reach("bias")));
        across.Covers();
    }

    [TestCase("systems:k=3,variances=increasing", 100, 0)]
    [TestCase("var1", 4000, Trials.Tolerance)]
    [TestCase("tandem:rho1=0.3,rho2=0.2", 8000, Trials.Tolerance)]
    public void A_joint_region_covers(string scenario, int length, double tolerance)
    {
        Trials.Run(scenario, "multivariate-batch-means:batches=10", length, 2000).Covers(tolerance);
        Trials.Run(scenario, "bonferroni:batches=10", length, 2000).CoversAtLeast(tolerance);
    }

    [Test]
    public void On_correlated_outputs_the_ellipse_is_smaller_than_the_box() => Assert.That(
        Trials.Run("var1", "multivariate-batch-means", 4000, 100).Value("volume"),
        Is.LessThan(Trials.Run("var1", "bonferroni", 4000, 100).Value("volume")));

    [TestCase("independent", 0)]
    [TestCase("common", 1)]
    [TestCase("antithetic", -1)]
    public void Pairs_cover_under_any_random_numbers_and_show_the_variance_saved(string numbers, int sign)
    {
        var row = Trials.Run(
            $"two-queues:rho1=0.5,rho2=0.4,numbers={numbers}", "paired-t:runs=40", 100, 1500, Aim.Terminating);
        row.Covers();
        var saved = row.Value("variance_saved");
        Assert.That(Math.Abs(saved) < row.Reach("variance_saved") ? 0 : Math.Sign(saved), Is.EqualTo(sign));
    }

    [Test]
    public void Welchs_interval_covers_for_independent_systems_and_is_too_wide_under_common_numbers()
    {
        Trials.Run("systems:k=2,variances=increasing", "welch-t:runs=8", 1, 10_000).Covers(tolerance: 0.005);
        var common = Trials.Run("two-queues:numbers=common", "welch-t:runs=40", 100, 1000, Aim.Terminating);
        Assert.That(common.Value("coverage"), Is.GreaterThan(Trials.Level + Band.Proportion(Trials.Level, 1000)));
    }

    [Test]
    public void Selection_is_correct_at_least_as_often_as_promised(
        [Values("rinott", "kim-nelson", "subset-selection")] string procedure,
        [Values("systems", "systems:variances=increasing", "systems:variances=decreasing",
            "systems:means=spaced")] string scenario) =>
        Assert.That(
            Trials.Run(scenario, procedure, 20, 2000).Value("correct_selection"),
            Is.GreaterThan(Trials.Level - Band.Proportion(Trials.Level, 2000)));

    // Each of these is exact in its least favourable configuration; Bechhofer's but for rounding n up.
    [TestCase("systems:delta=0.1", "bechhofer:delta=0.1", "correct_selection")]
    [TestCase("systems:delta=1e-9", "comparisons-with-best", "correct_selection")]
    [TestCase("systems:delta=1e-9", "comparisons-with-best", "coverage")]
    public void A_tight_procedure_is_correct_no_more_often_than_promised(
        string scenario, string procedure, string measure) =>
        Assert.That(
            Trials.Run(scenario, procedure, 20, 10_000).Value(measure),
            Is.EqualTo(Trials.Level).Within(Band.Proportion(Trials.Level, 10_000)));

    [Test]
    public void Dropping_systems_early_saves_observations() => Assert.That(
        Trials.Run("systems:means=spaced", "kim-nelson", 20, 500).Value("length_used"),
        Is.LessThan(Trials.Run("systems:means=spaced", "rinott", 20, 500).Value("length_used")));
}
