using SimOracle.Reference.Queues;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Queues;
using SimOracle.Scenarios.TimeSeries;

namespace SimOracle.Harness.Catalogs;

/// <summary>The built-in scenarios.</summary>
internal static class ScenarioCatalog
{
    public static Catalog<Scenario> All { get; } = new("scenario",
    [
        new("Independent values",
        [
            new("normal", "Independent normal values.",
                [new("mean", "0", "the mean"), new("sd", "1", "the standard deviation")],
                s => new AR1Scenario(new AR1(0, s.Number("mean"), s.Number("sd")))),
        ]),
        new("Time series",
        [
            new("ar1", "Gaussian autoregression of order 1.",
                [
                    new("phi", "0.9", "the lag-1 correlation"),
                    new("mean", "0", "the steady-state mean"),
                    new("sd", "1", "the innovation's standard deviation"),
                    new("start", "stationary", "the value before the first observation, or stationary"),
                ],
                s => new AR1Scenario(new AR1(
                    s.Number("phi"), s.Number("mean"), s.Number("sd"),
                    s.Text("start") == "stationary" ? null : s.Number("start")))),
        ]),
        new("Queues",
        [
            new("mm1", "Delays in the M/M/1 queue.",
                [
                    new("rho", "0.9", "the utilisation"),
                    new("lambda", "1", "the arrival rate"),
                    new("mu", null, "the service rate, in place of lambda"),
                    new("start", "0", "the number present at time 0, or stationary"),
                ],
                s =>
                {
                    s.AtMostOne("lambda", "mu");
                    return new MM1Scenario(new MM1(
                        s.Number("rho"), s.Has("mu") ? s.Number("rho") * s.Number("mu") : s.Number("lambda"),
                        s.Text("start") == "stationary" ? null : s.Integer("start")));
                }),
        ]),
    ]);
}
