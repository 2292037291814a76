using SimOracle.Harness.Candidates;
using SimOracle.Harness.Studies;
using SimOracle.Reference.Queues;
using SimOracle.Reference.Regression;

namespace SimOracle.Coverage.Scenarios;

/// <summary>Figures that others got by simulating the same processes.</summary>
public class KnownAnswerTests
{
    private const int Trials = 20_000;

    // Law and Kelton, from 500 trials.
    [TestCase(5, 0.708)]
    [TestCase(10, 0.750)]
    [TestCase(20, 0.800)]
    [TestCase(40, 0.840)]
    public void The_t_interval_undercovers_on_the_reliability_model(int runs, double published) =>
        Assert.That(Coverage("reliability", "iid", runs),
            Is.EqualTo(published).Within(Band.Proportion(published, Trials, theirTrials: 500)));

    // From a million trials of a separate program, to three places.
    [TestCase(320, new[] { 0.659, 0.576, 0.471, 0.362 })]
    [TestCase(1280, new[] { 0.787, 0.749, 0.694, 0.602 })]
    public void Batch_means_undercover_on_a_short_MM1_run(int length, double[] coverages)
    {
        foreach (var (batches, expected) in new[] { 5, 10, 20, 40 }.Zip(coverages))
        {
            Assert.That(Coverage("mm1:rho=0.8", $"batch-means:batches={batches}", length),
                Is.EqualTo(expected).Within(Band.Proportion(expected, Trials, theirTrials: 1e6) + 0.0005));
        }
    }

    // The first row of Hsieh's first table, from three million trials in NumPy: 24.36 for the plain mean, with a
    // standard error of 0.024, and 33.89 and 34.87 for the two fits, with 0.05, which is small beside our own.
    [Test]
    public void Regression_on_three_points_has_its_known_mean_squared_errors()
    {
        var queue = new MM1(0.9, Lambda: 0.9);
        var plain = queue.VarianceOfAverage(300) + Math.Pow((queue.MeanOfAverage(300) - queue.Mean)!.Value, 2);
        Assert.That(plain, Is.EqualTo(24.36).Within(Band.Z * 0.024));

        var (fit, evidence) = (new BiasRegression([100, 200, 300]), new Evidence());
        foreach (var (weights, mse) in new[] { (fit.OrdinaryWeights(), 33.89), (fit.GeneralizedWeights(), 34.87) })
        {
            evidence.Expect($"an MSE of {mse}", mse, run =>
                Math.Pow(weights.Select((w, i) => w * run.Values[..(100 * i + 100)].ToArray().Average()).Sum() - 9, 2));
        }
        evidence.Check(NamedScenario.Parse("mm1:rho=0.9,mu=1").Scenario, 300, 5 * Trials);
    }

    private static double? Coverage(string scenario, string estimator, int length)
    {
        using var candidate = Candidate.Parse(estimator);
        var study = new Study
        {
            Scenarios = [NamedScenario.Parse(scenario)],
            Estimators = [candidate],
            Lengths = [length],
            Levels = [0.9],
            Trials = Trials,
        };
        return study.Run().Rows[0].Measures["coverage"].Value;
    }
}
