using SimOracle.Harness.Specs;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios;
using SimOracle.Scenarios.TimeSeries;

namespace SimOracle.Harness.Catalogs.Scenarios;

/// <summary>The catalog's time series.</summary>
internal static class TimeSeriesScenarios
{
    public static readonly Key Mean = new("mean", "0", "the steady-state mean");
    public static readonly Key Sd = new("sd", "1", "the innovation's standard deviation");

    private static readonly Key Phi = new("phi", "0.9", "the lag-1 correlation");

    public static IReadOnlyList<Entry<Scenario>> Entries =>
    [
        new("ar1", "Gaussian autoregression of order 1.",
            [Phi, Mean, Sd, new("start", "stationary", "the value before the first observation, or stationary")],
            s => new AR1Scenario(new AR1(
                s.Number("phi"), s.Number("mean"), s.Number("sd"), StartOf(s)))),
        new("arma", "Stationary Gaussian ARMA process of any orders.",
            [
                new("ar", "", "the autoregressive coefficients, as in 0.5/0.2"),
                new("ma", "", "the moving-average coefficients, which enter with a plus sign"),
                Mean, Sd,
            ],
            s => new ArmaScenario(new Arma(s.Numbers("ar"), s.Numbers("ma"), s.Number("mean"), s.Number("sd")))),
        new("ear1", "Stationary autoregression of order 1 with exponential values.",
            [Phi, Mean with { Default = "1" }],
            s => new Ear1Scenario(new Ear1(s.Number("phi"), s.Number("mean")))),
        new("arta", "A Gaussian autoregression of order 1, carried to another distribution.",
            [
                Phi with { Meaning = "the lag-1 correlation of the normal scores" },
                new("marginal", "normal", "normal, uniform, exponential, lognormal, cauchy or pareto"),
                new("shape", "3", "the tail index, with marginal=pareto"),
                new("start", "stationary", "the normal score before the first observation, or stationary"),
            ],
            s => new ArtaScenario(new(s.Number("phi"), MarginalOf(s), StartOf(s)))),
    ];

    public static double? StartOf(Settings s) => s.Text("start") == "stationary" ? null : s.Number("start");

    private static Marginal MarginalOf(Settings s) => s.Has("shape") && s.Text("marginal") != "pareto"
        ? throw s.Error("shape has a meaning only with marginal=pareto.")
        : s.Choice(
            "marginal", ("normal", Marginal.Normal), ("uniform", Marginal.Uniform),
            ("exponential", Marginal.Exponential),
            ("lognormal", Marginal.Lognormal), ("cauchy", Marginal.Cauchy),
            ("pareto", Marginal.Pareto(s.Number("shape"))));
}
