using SimOracle.Harness.Specs;
using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Composite;
using SimOracle.Scenarios.Queues;
using SimOracle.Scenarios.TimeSeries;

namespace SimOracle.Harness.Catalogs.Scenarios;

/// <summary>The catalog's scenarios with more than one output.</summary>
internal static class SeveralOutputScenarios
{
    private static readonly Key[] Loads =
    [
        new("rho1", "0.8", "the first queue's utilisation"),
        new("rho2", "0.7", "the second queue's utilisation"),
        QueueScenarios.Lambda,
    ];

    public static IReadOnlyList<Entry<Scenario>> Entries =>
    [
        new("var1", "Stationary Gaussian vector autoregression of order 1, with an output for each row of phi.",
            [
                new("phi", "0.7/0.2/0.1/0.5", "the matrix of coefficients, row after row"),
                new("correlation", "0.5", "the correlation of any two innovations"),
                TimeSeriesScenarios.Mean, TimeSeriesScenarios.Sd,
            ],
            s => new Var1Scenario(new Var1(s.Numbers("phi"), s.Number("correlation"), s.Number("mean"),
                s.Number("sd")))),
        new("tandem", "Delays at two M/M/1 stations in series.",
            [
                .. Loads, new("start", "stationary", "stationary or empty"),
                new("delays", "apart", "apart, or sum for one output"),
            ],
            s =>
            {
                var start = s.Choice<int?>("start", ("stationary", null), ("empty", 0), ("0", 0));
                var added = s.Choice("delays", ("apart", false), ("sum", true));
                return new TandemScenario(Queue(s, "rho1", start), Queue(s, "rho2", start), added);
            }),
        new("two-queues", "Delays in two M/M/1 queues, to compare.",
            [.. Loads, QueueScenarios.Start, new("numbers", "independent", "independent, common or antithetic")],
            TwoQueues),
        new("systems", "Independent normal systems to choose among; the last has the largest mean.",
            [
                new("k", "5", "the number of systems"),
                new("delta", "0.5", "the lead of the last mean over the next; negative to make it the smallest"),
                new("means", "slippage", "slippage (0, ..., 0, delta) or spaced (0, delta, 2 delta, ...)"),
                new("sd", "1", "the least standard deviation"),
                new("variances", "equal", "equal, increasing (in the ratio 1, 2, ..., k) or decreasing"),
            ],
            Systems),
    ];

    private static MM1 Queue(Settings s, string rho, int? start) =>
        new(Valid.Utilisation(s.Number(rho), rho), s.Number("lambda"), start);

    private static TwoQueuesScenario TwoQueues(Settings s)
    {
        var (shared, antithetic) = s.Choice(
            "numbers", ("independent", (false, false)), ("common", (true, false)), ("antithetic", (true, true)));
        return new(Started("rho1"), Started("rho2"), shared, antithetic);

        MM1 Started(string rho) => Queue(s, rho, QueueScenarios.Present(s, Queue(s, rho, 0)));
    }

    private static SystemsScenario Systems(Settings s)
    {
        var (k, delta, sd) = (s.Integer("k"), s.Number("delta"), s.Number("sd"));
        Valid.Between(delta, -1e70, 1e70, "delta");
        var spaced = s.Choice("means", ("slippage", false), ("spaced", true));
        var variance = s.Choice<Func<int, int>>(
            "variances", ("equal", _ => 1), ("increasing", i => i), ("decreasing", i => k + 1 - i));
        return new(k, i => spaced ? (i - 1) * delta : i == k ? delta : 0, i => sd * Math.Sqrt(variance(i)));
    }
}
