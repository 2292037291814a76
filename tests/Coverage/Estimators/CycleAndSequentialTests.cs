namespace SimOracle.Coverage.Estimators;

internal sealed class CycleAndSequentialTests
{
    private static readonly string[] Ratios =
    [
        "regenerative", "regenerative:correction=beale", "regenerative:correction=tin", "regenerative-jackknife",
        "fieller", "grouped-cycles", "regression-adjusted", "meketon-heidelberger",
    ];

    [Test]
    public void A_regenerative_interval_covers_with_many_cycles(
        [ValueSource(nameof(Ratios))] string estimator,
            [Values("mm1:rho=0.3", "mm1-number:rho=0.3")] string scenario) =>
        Trials.Run(scenario, estimator, 6000, 1500).Covers();

    [Test]
    public void It_undercovers_with_few([ValueSource(nameof(Ratios))] string estimator) =>
        Trials.Run("mm1:rho=0.8", estimator, 400, 1000).Undercovers();

    [TestCase("mm1:rho=0.3", "grouped-cycles:interval=sign", 6000)]
    [TestCase("markov:matrix=0.5/0.5/0.5/0.5", "bounded-cycles:longest=30", 30)]
    [TestCase("markov:matrix=0.5/0.5/0.5/0.5", "bounded-cycles:longest=30", 3000)]
    public void A_distribution_free_interval_covers_at_least_its_level(string scenario, string estimator, int length) =>
        Trials.Run(scenario, estimator, length, 1500).CoversAtLeast(tolerance: 0);

    [Test]
    public void Finishing_the_cycle_removes_most_of_the_bias()
    {
        var (cut, finished) = (
            Trials.Run("mm1:rho=0.5", "regenerative", 200, 60_000),
                Trials.Run("mm1:rho=0.5", "meketon-heidelberger", 200, 60_000));
        Assert.That(Math.Abs(finished.Value("bias")) + finished.Reach("bias"), Is.LessThan(-cut.Value("bias") / 2));
    }

    [Test]
    public void Law_and_Carsons_procedure_agrees_with_an_independent_simulation()
    {
        // That gave 0.853 ± 0.008, so from about 2,000 trials, at a mean length of 74,000.
        var row = Trials.Run("mm1:rho=0.8", "law-carson:relative=0.075", 800, 2000);
        Assert.That(row.Value("coverage"), Is.EqualTo(0.853).Within(Band.Proportion(0.853, 2000, 2000)));
        Assert.That(row.Value("length_used"), Is.EqualTo(74_000).Within(Math.Sqrt(2) * row.Reach("length_used") + 500));
    }

    [TestCase("law-carson")]
    [TestCase("sequential-skart")]
    [TestCase("asap3")]
    [TestCase("sequential-fishman")]
    [TestCase("sequential-kleijnen")]
    [TestCase("sequential-regenerative")]
    public void A_sequential_procedure_covers_at_a_fine_precision(string name)
    {
        var row = Trials.Run("mm1:rho=0.3", $"{name}:relative=0.04", 1000, 600);
        row.Covers();
        Assert.That(row.Value("capped"), Is.Zero);
        // An interval that knew σ² would need z²σ²/(0.04·mean)² values. In mean services, the mean delay is 3/7.
        var ideal = Math.Pow(1.645 / 0.04 * 7 / 3, 2) * 0.3 * (2 + 1.5 - 0.36 + 0.027) / Math.Pow(0.7, 4);
        Assert.That(row.Value("length_used"), Is.InRange(0.8 * ideal, 2 * ideal));
    }

    [Test]
    public void Heidelberger_and_Welchs_control_deletes_a_transient_and_stops_somewhat_early()
    {
        // With 7 degrees of freedom the stopping rule favours low variance estimates, so only 0.8 is promised.
        var row = Trials.Run("ar1:phi=0.5,start=1000", "sequential-heidelberger-welch:absolute=0.04", 1000, 600);
        row.CoversAtLeast(tolerance: 0.1);
        Assert.That(row.Value("bias"), Is.Zero.Within(row.Reach("bias")));
    }
}
