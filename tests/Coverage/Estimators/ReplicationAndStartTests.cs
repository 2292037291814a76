namespace SimOracle.Coverage.Estimators;

internal sealed class ReplicationAndStartTests
{
    private static readonly string[] BiasTests =
        ["schruben-singh-tierney", "schruben-maximum", "cramer-von-mises-test", "goldsman-schruben-swain"];

    // Law and Kelton's reliability model, from 500 trials.
    [TestCase(5, 0.708)]
    [TestCase(10, 0.750)]
    [TestCase(20, 0.800)]
    [TestCase(40, 0.840)]
    public void Few_replications_of_a_skewed_lifetime_undercover_as_published(int runs, double coverage) => Assert.That(
        Trials.Run("reliability", $"replications:runs={runs}", 1, 10_000).Value("coverage"),
        Is.EqualTo(coverage).Within(Band.Proportion(coverage, 10_000, 500)));

    [Test]
    public void Short_runs_cover_the_steady_state_mean_ever_less_as_runs_are_added()
    {
        var coverage = new[] { 5, 10, 20, 40, 200 }
            .Select(runs => Trials.Run("mm1:rho=0.9", $"replications:runs={runs}", 320, 1000).Value("coverage"))
                .ToArray();
        Assert.That(coverage, Is.Ordered.Descending);
        Assert.That(coverage[^1], Is.LessThan(0.01));
    }

    [Test]
    public void The_same_runs_cover_their_own_terminating_mean() =>
        Trials.Run("mm1:rho=0.9", "replications:runs=100", 320, 1000, Aim.Terminating).Covers();

    [Test]
    public void Deletion_leaves_exactly_the_bias_of_the_later_delays() =>
        Trials.Run("mm1:rho=0.9", "replications:warmup=100", 320, 2000).MatchesExact("bias");

    [TestCase("sequential-replications:relative=0.05")]
    [TestCase("sequential-replications:absolute=0.05")]
    public void Sequential_replications_cover(string estimator) =>
        Trials.Run("exponential", estimator, 4, 1500).Covers();

    [Test]
    public void A_test_for_initial_bias_has_about_its_size([ValueSource(nameof(BiasTests))] string test) => Assert.That(
        Trials.Run("ar1:phi=0.3", test, 2000, 4000, level: 0.95).Value("rejection"),
        Is.EqualTo(0.05).Within(Trials.Tolerance + Band.Proportion(0.05, 4000)));

    [Test]
    public void Schrubens_one_sided_maximum_rejects_a_little_too_often() => Assert.That(
        // 0.057, from an independent simulation.
        Trials.Run("normal", "schruben-maximum:start=low", 2000, 20_000, level: 0.95).Value("rejection"),
        Is.EqualTo(0.057).Within(Band.Proportion(0.057, 20_000)));

    [Test]
    public void Its_power_grows_with_the_transient_in_either_direction(
        [ValueSource(nameof(BiasTests))] string test, [Values("", "-")] string sign)
    {
        var power = new[] { "0.1", "0.3", "1", "30" }
            .Select(size => Trials.Run($"normal:offset={sign}{size},until=200", test, 1000, 500).Value("rejection"))
                .ToArray();
        Assert.That(power, Is.Ordered);
        Assert.That(power[^1], Is.EqualTo(1));
    }

    [Test]
    public void A_rule_leaves_little_more_error_than_a_stationary_start(
        [Values("mser", "mser-5", "heidelberger-welch-rule", "change-point")] string rule)
    {
        // The plain mean's bias is 100·9/2000, so its MSE is over 0.25; that of half a stationary run is 0.1.
        var row = Trials.Run("ar1:phi=0.9,start=100", rule, 2000, 1500);
        Assert.That(row.Value("mse") + row.Reach("mse"), Is.LessThan(0.1));
    }

    // The limiting MSE ratios, which on independent values hold at any length: 555/338, and k/(k−1).
    [TestCase("ols:points=3", 555 / 338.0)]
    [TestCase("ols:points=15", 1.485296)]
    [TestCase("gls:points=3", 1.5)]
    public void Regression_costs_its_limiting_ratio_in_mean_squared_error(string estimator, double ratio)
    {
        var row = Trials.Run("normal", estimator, 150, 50_000);
        Assert.That(row.Value("mse"), Is.EqualTo(ratio / 150).Within(row.Reach("mse")));
    }

    [Test]
    public void Estimating_the_covariance_costs_a_known_factor_more()
    {
        // Rao (1967): with r runs and k points, (r − 2)/(r − k) times the variance of the known-covariance fit.
        var row = Trials.Run("normal", "estimated-gls:points=5,runs=12", 20, 20_000);
        Assert.That(row.Value("mse"), Is.EqualTo(10 / 7.0 / (12 * 16)).Within(row.Reach("mse")));
    }
}
