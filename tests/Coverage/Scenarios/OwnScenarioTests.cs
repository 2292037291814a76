using SimOracle.Harness.Candidates;
using SimOracle.Harness.Studies;
using SimOracle.Reference;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Coverage.Scenarios;

/// <summary>The example in docs/scenarios.md, which uses nothing but the public API.</summary>
public class OwnScenarioTests
{
    // The sample variance has expectation (R₀ − Var(mean))·n/(n−1) = (1 − (1 + 2·0.5·9/10)/10)·10/9 = 0.9.
    [Test]
    public void A_users_scenario_runs_in_a_study_and_gets_exact_values()
    {
        using var iid = Candidate.Parse("iid");
        var study = new Study
        {
            Scenarios = [new("pair sums", new PairSums())],
            Estimators = [iid],
            Lengths = [10],
            Trials = 20_000,
        };
        var measure = study.Run().Rows[0].Measures["tavc_mean"];
        Assert.That(measure.Value, Is.EqualTo(0.9).Within(Band.Z * measure.Error!.Value));
        Assert.That(measure.Exact, Is.EqualTo(0.9).Within(1e-14));
    }

    private sealed record PairSumsTruth : Truth
    {
        public override double? Mean => 0;

        public override double? Tavc => 2;

        public override bool IsStationary => true;

        public override double[] Autocovariances(int count) =>
            [.. Enumerable.Range(0, count).Select(lag => Math.Max(0, 1 - lag / 2.0))];
    }

    private sealed class PairSums : Scenario
    {
        public override Truth Truth { get; } = new PairSumsTruth();

        public override void Generate(Randomness random, Run run)
        {
            var noise = random.Open(source: 0);
            var last = noise.Normal();
            noise.Normals(run.Values);
            foreach (ref var value in run.Values)
                (value, last) = ((value + last) / Math.Sqrt(2), value);
        }
    }
}
