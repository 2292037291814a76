using SimOracle.Harness.Specs;
using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Queues;

namespace SimOracle.Harness.Catalogs.Scenarios;

/// <summary>The catalog's queues.</summary>
internal static class QueueScenarios
{
    public static readonly Key Lambda = new("lambda", "1", "the arrival rate");

    public static readonly Key Start =
        new("start", "0", "the number present at time 0, or empty, mode, mean, congested or stationary");

    private static readonly Key[] Load =
        [new("rho", "0.9", "the utilisation"), Lambda, new("mu", null, "a server's rate, in place of lambda")];

    public static IReadOnlyList<Entry<Scenario>> Entries =>
    [
        new("mm1", "Delays in the M/M/1 queue.",
            [
                .. Load,
                Start with { Meaning = Start.Meaning + "; or pilot, to draw the first delay from a pilot run" },
                new("pilot", "1000", "the length of the pilot run, with start=pilot"),
                new("order", "fifo", "who is served next: fifo, lifo or random"),
            ],
            SingleServer),
        new("mms", "Delays in the M/M/s queue.",
            [new("servers", "2", "the number of servers"), .. Load, Start],
            s => new MMsScenario(Queue(s, s.Integer("servers")))),
        new("mg1", "Delays in the M/G/1 queue.",
            [
                .. Load,
                new("service", "deterministic", "deterministic, exponential, erlang or hyperexponential"),
                new("stages", "2", "the number of stages, with service=erlang"),
                new("scv", "4", "the variance over the squared mean, with service=hyperexponential"),
                new("start", "empty", "empty or stationary"),
            ],
            s => new MG1Scenario(new MG1(
                Service(s), s.Number("rho"), ArrivalRate(s),
                s.Choice("start", ("empty", true), ("0", true), ("stationary", false))))),
        new("time-shared", "Response times of a round-robin computer.",
            [
                new("terminals", "35", "the number of terminals"),
                new("think", "25", "the mean thinking time"),
                new("service", "0.8", "the mean need of a job"),
                new("quantum", "0.1", "the most service in one slice"),
                new("swap", "0.015", "the overhead of every slice"),
            ],
            s => new TimeSharedScenario(new TimeSharedComputer(
                s.Integer("terminals"), s.Number("think"), s.Number("service"), s.Number("quantum"),
                s.Number("swap")))),
        new("central-server", "Times between a job's visits to the processor of a closed network.",
            [
                new("rates", "1/0.45/0.05", "the service rates of the processor and of each device"),
                new("routes", "0.9/0.1", "the probability of going to each device"),
                new("jobs", "5/1/2", "how many start at the processor and at each device"),
            ],
            s => new CentralServerScenario(
                CentralServer.Checked(s.Numbers("rates"), s.Numbers("routes"), s.Numbers("jobs")))),
        new("mm1-day", "Days of an M/M/1 queue that opens empty, and admits customers for a span of time.",
            [
                .. Load, new("open", "20", "how long it admits customers"),
                new("values", "average-delay", "each day's average-delay or longest-queue, or all its delays"),
            ],
            s => new QueueDayScenario(
                new(ArrivalRate(s), ArrivalRate(s) / Valid.Positive(s.Number("rho"), "rho"), s.Number("open")),
                s.Choice(
                    "values", ("average-delay", DayOutput.AverageDelay), ("longest-queue", DayOutput.LongestQueue),
                    ("delays", DayOutput.Delays)))),
    ];

    public static Entry<Scenario> NumberInSystem =>
        new("mm1-number", "The number in an M/M/1 system in continuous time: levels with their durations.",
            [.. Load, new("start", "0", "the number present at time 0")],
            s => new MM1NumberScenario(
                new MM1Number(s.Number("rho"), ArrivalRate(s)),
                Valid.Between(s.Integer("start"), 0, 1_000_000, "start")));

    /// <summary>The number present at time 0 that the key <c>start</c> asks for; null for a stationary start.</summary>
    public static int? Present(Settings s, MMs queue) => s.Text("start") switch
    {
        "stationary" => null,
        "empty" => 0,
        "mode" => queue.MostLikelyNumber,
        "mean" => (int)Math.Round(queue.MeanNumber),
        "congested" => Math.Max(queue.Servers + 1, (int)Math.Round(3 * queue.MeanNumber)),
        _ => s.Integer("start"),
    };

    private static Scenario SingleServer(Settings s)
    {
        OnlyWith(s, "pilot", "start", "pilot");
        var order = s.Choice(
            "order", ("fifo", ServiceOrder.Fifo), ("lifo", ServiceOrder.Lifo), ("random", ServiceOrder.Random));
        if (order != ServiceOrder.Fifo)
        {
            return s.Text("start") is "0" or "empty"
                ? new ReorderedQueueScenario(new(new(s.Number("rho"), ArrivalRate(s)), order))
                : throw s.Error("with order=lifo or order=random, the queue can only start empty.");
        }
        if (s.Text("start") == "pilot")
            return new PilotStartScenario(new(new MM1(s.Number("rho"), ArrivalRate(s)), s.Integer("pilot")));
        var queue = Queue(s, servers: 1);
        return new MM1Scenario(new MM1(queue.Rho, queue.Lambda, queue.Start));
    }

    private static MMs Queue(Settings s, int servers)
    {
        var empty = new MMs(servers, s.Number("rho"), ArrivalRate(s, servers));
        return new(servers, empty.Rho, empty.Lambda, Present(s, empty));
    }

    private static double ArrivalRate(Settings s, int servers = 1)
    {
        s.AtMostOne("lambda", "mu");
        return s.Has("mu") ? servers * s.Number("rho") * Valid.Positive(s.Number("mu"), "mu") : s.Number("lambda");
    }

    private static ServiceTime Service(Settings s)
    {
        var service = s.Choice<ServiceTime>(
            "service", ("deterministic", new ServiceTime.Deterministic()), ("exponential", new ServiceTime.Erlang(1)),
            ("erlang", new ServiceTime.Erlang(s.Integer("stages"))),
            ("hyperexponential", new ServiceTime.Hyperexponential(s.Number("scv"))));
        OnlyWith(s, "stages", "service", "erlang");
        OnlyWith(s, "scv", "service", "hyperexponential");
        return service;
    }

    private static void OnlyWith(Settings s, string key, string other, string value)
    {
        if (s.Has(key) && s.Text(other) != value)
            throw s.Error($"{key} has a meaning only with {other}={value}.");
    }
}
