using SimOracle.Harness.Specs;
using SimOracle.Reference.Independent;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Independent;
using SimOracle.Scenarios.TimeSeries;

namespace SimOracle.Harness.Catalogs.Scenarios;

/// <summary>The catalog's scenarios of independent values.</summary>
internal static class IndependentScenarios
{
    public static IReadOnlyList<Entry<Scenario>> Entries =>
    [
        new("normal", "Independent normal values.",
            [new("mean", "0", "the mean"), new("sd", "1", "the standard deviation")],
            s => new AR1Scenario(new AR1(0, s.Number("mean"), s.Number("sd")))),
        new("exponential", "Independent exponential values.",
            [new("mean", "1", "the mean")],
            s => IndependentScenario.Of(new ExponentialValues(s.Number("mean")))),
        new("lognormal", "Independent values whose logarithms are normal.",
            [new("mu", "0", "the logarithm's mean"), new("sigma", "1", "the logarithm's standard deviation")],
            s => IndependentScenario.Of(new LognormalValues(s.Number("mu"), s.Number("sigma")))),
        new("pareto", "Independent heavy-tailed values.",
            [new("shape", "3", "the tail index: lower moments are finite"), new("scale", "1", "the least value")],
            s => IndependentScenario.Of(new ParetoValues(s.Number("shape"), s.Number("scale")))),
        new("bernoulli", "Independent zeros and ones.",
            [new("p", "0.5", "the probability of a one")],
            s => IndependentScenario.Of(new BernoulliValues(s.Number("p")))),
        new("reliability", "Very skewed lifetimes of a three-component system, one replication a value.",
            [], _ => new ReliabilityScenario()),
    ];
}
