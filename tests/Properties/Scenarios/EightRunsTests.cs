using SimOracle.Harness.Samples;
using SimOracle.Harness.Studies;

namespace SimOracle.Properties.Scenarios;

public class EightRunsTests
{
    // 21 trials are two sets of eight and five alone. A source then reads on, past what was generated ahead.
    [Test]
    public void Runs_generated_together_have_the_bits_of_runs_generated_alone(
        [Values("mm1", "mm1:rho=0.3,start=stationary", "mm1:start=40,mu=3", "mms", "mms:servers=1",
            "mms:servers=7,start=stationary")] string spec,
        [Values(1, 8, 101, 2000)] int length)
    {
        var scenario = NamedScenario.Parse(spec).Scenario;
        var sample = new TrialSample(scenario, seed: 5, length, marksCycles: false) { LastTrial = 21 };
        for (var trial = 1; trial <= sample.LastTrial; trial++)
        {
            sample.MoveTo(trial, length);
            var alone = scenario.Sample(3 * length, seed: 5, trial).Values.ToArray()
                .Select(BitConverter.DoubleToInt64Bits).ToList();
            Assert.That(sample.Series.ToArray().Select(BitConverter.DoubleToInt64Bits), Is.EqualTo(alone[..length]));
            Assert.That(sample.First(3 * length).ToArray().Select(BitConverter.DoubleToInt64Bits), Is.EqualTo(alone));
        }
    }
}
