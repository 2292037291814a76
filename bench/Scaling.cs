using SimOracle.Formats.Documents;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;

namespace SimOracle.Bench;

/// <summary>What ten times the length, or the trials, costs: for every estimator and every scenario.</summary>
internal static class Scaling
{
    private const int Length = 20_000, Trials = 6;
    private const double Most = 12;

    public static Block[] Measure()
    {
        var pairs = ScenarioCatalog.All.Entries.Select(entry => (Scenario: entry.Name, Estimator: entry.Name == "mm1-number" ? "time-weighted" : "iid"))
            .Concat(EstimatorCatalog.All.Entries.Select(entry => (Scenario: Suiting(entry.Name), Estimator: entry.Name)))
            .Distinct();
        var rows = pairs.Select(pair =>
        {
            var usual = Time(pair.Scenario, pair.Estimator, Length, Trials);
            return (pair.Scenario, pair.Estimator,
                ByLength: Time(pair.Scenario, pair.Estimator, 10 * Length, Trials) / usual,
                ByTrials: Time(pair.Scenario, pair.Estimator, Length, 10 * Trials) / usual);
        }).OrderByDescending(row => Math.Max(row.ByLength, row.ByTrials)).ToList();
        return
        [
            new Paragraph($"From {Trials} trials of length {Length}, {rows.Count(row => row.ByLength <= Most)} of {rows.Count} pairs cost at most "
                + $"{Most} times as much at ten times the length, and {rows.Count(row => row.ByTrials <= Most)} at ten times the trials. The worst:"),
            new Table(
                [new("scenario"), new("estimator"), Column.Numeric("10 × length"), Column.Numeric("10 × trials")],
                [.. rows.Take(10).Select(row => (Cell[])[row.Scenario, row.Estimator, $"{row.ByLength:F1}", $"{row.ByTrials:F1}"])]),
        ];
    }

    private static string Suiting(string estimator) => EstimatorCatalog.All.Create(estimator).Input switch
    {
        Input.TimeWeighted => "mm1-number",
        Input.Systems => "systems",
        Input.Outputs => "var1",
        _ => "mm1:rho=0.5",
    };

    /// <summary>The trials alone, on one thread, with the buffers already made.</summary>
    private static double Time(string scenario, string estimator, int length, int trials)
    {
        var runner = new BlockRunner(new(new()
        {
            Scenarios = [NamedScenario.Parse(scenario)],
            Estimators = [Candidate.Parse(estimator)],
            Lengths = [length],
            Trials = trials,
            Keep = 0,
            WithExact = false,
        }), scenario: 0);
        return Timing.Best(() => runner.Run(1, trials, default), tries: 3);
    }
}
