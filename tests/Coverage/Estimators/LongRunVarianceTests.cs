using SimOracle.Coverage.Checks;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Mcmc;
using SimOracle.Estimators.Spectral;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Studies;

namespace SimOracle.Coverage.Estimators;

/// <summary>The methods that no installed package has, against their papers' figures or a plain restatement.</summary>
public class LongRunVarianceTests
{
    private static readonly double[] X = ScenarioCatalog.All.Create("ar1:phi=0.7").Sample(1001).Values.ToArray();

    /// <summary>Kiefer and Vogelsang's cubic is fitted to simulations of 50,000, which leaves about 2%.</summary>
    [Test]
    public void Fixed_b_critical_values_are_those_of_Kiefer_and_Vogelsang([Values(0.02, 0.1, 0.5, 1)] double b)
    {
        Assert.That(
            FixedB.Critical(Window.Bartlett, b, 0.95),
            Is.EqualTo(1.96 + 2.9694 * b + 0.4160 * b * b - 0.5324 * b * b * b).Within(2).Percent);
        Assert.That(
            FixedB.Critical(Window.Bartlett, b, 0.9),
            Is.EqualTo(1.6449 + 2.1859 * b + 0.3142 * b * b - 0.3427 * b * b * b).Within(2).Percent);
    }

    /// <summary>Reference finds the coverage from the form's matrix, and shares nothing with the critical value.
    /// </summary>
    [TestCase("fixed-b:b=0.5")]
    [TestCase("fixed-b:b=0.2,window=quadratic-spectral")]
    [TestCase("fixed-b:window=parzen")]
    [TestCase("cosines")]
    public void The_exact_coverage_on_independent_values_is_the_level(string spec)
    {
        var sheet = new TruthSheet(new("normal", 0.95) { Length = 300, Estimator = spec });

        Assert.That(sheet.Facts.Single(fact => fact.Key == "coverage").Value, Is.EqualTo(0.95).Within(5e-4));
    }

    [Test]
    public void Equal_weighted_cosines_follow_their_definition()
    {
        var terms = Enumerable.Range(1, 40).Select(
            j =>
                Math.Sqrt(2.0 / X.Length) * X.Select((x, t) => x * Math.Cos(Math.PI * j * (t + 0.5) / X.Length)).Sum());

        Assert.That(
            new EqualWeightedCosines().Estimate(X).Tavc, Is.EqualTo(terms.Average(one => one * one)).Within(1e-9));
    }

    [Test]
    public void Reblocking_takes_the_least_block_that_meets_Lees_rule()
    {
        double Squared(int size) => Plain.Batched(X, size) / size / (X.Length / size);
        var size = Enumerable.Range(0, 9).Select(power => 1 << power)
            .First(block => Math.Pow(block, 3) > 2 * X.Length * Math.Pow(Squared(block) / Squared(1), 2));

        Assert.That(new Reblocking().Estimate(X).Tavc, Is.EqualTo(X.Length * Squared(size)).Within(1e-9));
    }

    [Test]
    public void Wolffs_window_is_the_first_whose_bias_is_below_its_noise()
    {
        var (centred, n) = (Plain.Centred(X), (double)X.Length);
        var variance = Plain.Autocovariance(centred, 0);
        double Time(int w) =>
            0.5 + Enumerable.Range(1, w).Sum(t => Plain.Autocovariance(centred, t) * n / (n - t)) / variance;
        double Decay(int w) => 2 / Math.Log((2 * Time(w) + 1) / (2 * Time(w) - 1));
        var window = Enumerable.Range(1, 500).First(w => Math.Exp(-w / Decay(w)) < Decay(w) / Math.Sqrt(w * n));

        Assert.That(
            new WolffGamma().Estimate(X).Tavc,
            Is.EqualTo(2 * Time(window) * variance * (1 + (2 * window + 1) / n)).Within(1e-9));
    }

    [Test]
    public void The_diagnostics_together_are_those_that_are_found_apart(
        [Values(500, 499)] int length, [Values(0, 6)] int digits)
    {
        double[] x = [.. X.Select(value => Math.Round(value, digits))];
        ReadOnlyMemory<double>[] chains = [x.AsMemory(0, length), x.AsMemory(length, length)];
        var (rhat, bulk, tail) = ChainDiagnostics.Of(chains);

        Assert.That(new[] { rhat, bulk, tail }, Is.EqualTo(new[]
        {
            new RHat().Of(chains), new Vehtari().BulkEffectiveSize(chains), new Vehtari().TailEffectiveSize(chains),
        }).Within(1e-9));
    }

    /// <summary>The chains' means are 1, 3, 5 and 9, and each has the variance 2. So the groups' means, 2 and 7, have
    /// the variance 12.5, and within a group there is (2 + 8)/2 + 2.</summary>
    [Test]
    public void Nested_R_hat_matches_a_worked_example() => Assert.That(
        new NestedRHat(2)
            .Of([new double[] { 0, 2 }, new double[] { 2, 4 }, new double[] { 4, 6 }, new double[] { 8, 10 }]),
        Is.EqualTo(Math.Sqrt(1 + 12.5 / 7)).Within(1e-12));

    [Test]
    public void Replicated_batch_means_and_its_R_hat_follow_their_definitions()
    {
        double[] all = X[..900];
        ReadOnlyMemory<double>[] chains = [all.AsMemory(0, 450), all.AsMemory(450)];
        var lugsail = 2 * Plain.Batched(all, 30) - Plain.Batched(all, 10);

        Assert.That(
            new ReplicatedBatchMeans(Batching.Size(30)).Estimate(chains).Tavc,
            Is.EqualTo(Plain.Batched(all, 30)).Within(1e-9));
        Assert.That(
            new VatsKnudson(Batching.Size(30)).Of(chains),
            Is.EqualTo(Math.Sqrt(449.0 / 450 + lugsail / (450 * Plain.Batched(all, 1)))).Within(1e-12));
    }
}
