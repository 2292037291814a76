namespace SimOracle.Coverage.Estimators;

/// <summary>The aims of <c>auto</c>, on a seed that its constants were not chosen on.</summary>
internal sealed class AutoTests
{
    private const long Seed = 2;

    [TestCase(5_000)]
    [TestCase(20_000)]
    public void On_a_busy_queue_it_answers_nine_times_in_ten_and_covers_87_percent(int length)
    {
        var row = Trials.Run("mm1:rho=0.9", "auto", length, 5000, seed: Seed);
        Assert.That(row.Answered(), Is.GreaterThan(0.9));
        Assert.That(row.Value("coverage"), Is.GreaterThan(0.87));
    }

    [Test]
    public void In_a_long_run_it_is_at_most_30_percent_wider_than_the_ideal()
    {
        // σ² = 35,901 at μ = 1, and delays are 0.9 times as long at λ = 1.
        var ideal = 1.6448536 * 0.9 * Math.Sqrt(35_901 / 1e6);
        var row = Trials.Run("mm1:rho=0.9", "auto", 1_000_000, 100, seed: Seed);
        Assert.That(row.Value("half_width"), Is.LessThan(1.3 * ideal));
    }

    [TestCase("normal", 100)]
    [TestCase("lognormal:sigma=0.5", 300)]
    [TestCase("ar1:phi=0.5", 300)]
    [TestCase("ar1:phi=-0.7", 1000)]
    [TestCase("arma:ar=1/-0.8", 1000)]
    [TestCase("normal:offset=1,until=100", 1000)]
    [TestCase("ar1:phi=0.9,start=30", 1000)]
    [TestCase("ar1:phi=0.5,offset=-3,decay=0.99", 8000)]
    public void It_answers_and_covers_on_ordinary_data_with_or_without_a_transient(string scenario, int length) =>
        Trials.Run(scenario, "auto", length, 2000, seed: Seed).Covers();

    // Deleting the first half covers about 0.9 on each, so the aim of 0.85 can be met. A refusal counts as a miss.
    [TestCase("ar1:phi=0.9,offset=5,decay=0.995", 1000)]
    [TestCase("normal:offset=0.15,until=400", 1000)]
    [TestCase("exponential:offset=-0.08,until=1500", 4000)]
    [TestCase("metropolis:offset=1,decay=0.998", 3000)]
    public void It_covers_85_percent_after_a_transient_that_no_test_finds(string scenario, int length)
    {
        var row = Trials.Run(scenario, "auto", length, 10_000, seed: Seed);
        Assert.That(row.Value("coverage") * row.Answered(), Is.GreaterThan(0.85 - Band.Proportion(0.85, row.Trials)));
    }

    [Test]
    public void It_does_not_overcover_on_a_long_run_of_a_queue() =>
        Trials.Run("mm1:rho=0.6", "auto", 20_000, 10_000, seed: Seed).Covers(tolerance: 0.01);

    [Test]
    public void It_refuses_nine_near_random_walks_in_ten() =>
        Assert.That(Trials.Run("ar1:phi=0.9999", "auto", 1000, 2000, seed: Seed).Answered(), Is.LessThan(0.1));
}
