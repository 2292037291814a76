using MathNet.Numerics.Statistics;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Coverage.Scenarios;

/// <summary>Statistics of independent runs, each of which has a known expectation if the truth is right.</summary>
internal sealed class Evidence
{
    private readonly List<(string Name, double Expected, Func<Run, double> Of, RunningStatistics Seen)> claims = [];

    /// <summary>Claims nothing where the truth is not known.</summary>
    public void Expect(string name, double? expected, Func<Run, double> statistic)
    {
        if (expected is { } known)
            claims.Add((name, known, statistic, new()));
    }

    public void Check(Scenario scenario, int length, int trials)
    {
        Assert.That(claims, Is.Not.Empty);
        var (random, run) = (new Randomness(), new Run(scenario, scenario.Regenerates));
        for (var trial = 1; trial <= trials; trial++)
        {
            random.Select(seed: 1, trial, run: 0);
            run.Resize(length);
            scenario.Generate(random, run);
            foreach (var claim in claims)
                claim.Seen.Push(claim.Of(run));
        }
        using var scope = Assert.EnterMultipleScope();
        foreach (var (name, expected, _, seen) in claims)
        {
            // A statistic that never varied may still hide an event as rare as Z²/trials, or rounding.
            var band = seen.Variance > 0 ? Band.Mean(seen.Variance, trials) : Band.Z * Band.Z / trials;
            Assert.That(seen.Mean, Is.EqualTo(expected).Within(band + 1e-9), name);
        }
    }
}
