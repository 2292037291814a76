using SimOracle.Formats.Documents;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Methods;
using static SimOracle.Bench.Timing;

namespace SimOracle.Bench;

/// <summary>Our estimators beside the R functions that do the same sums, on a million AR(1) values.</summary>
internal static class Peers
{
    private static readonly (string Ours, string Theirs, int Columns)[] Pairs =
    [
        ("overlapping-batch-means:size=1000,factor=windows", "mcmc::olbm(x, 1000)", 1),
        ("initial-sequence", "mcmc::initseq(x)", 1),
        ("autoregressive", "coda::spectrum0.ar(x)", 1),
        ("batch-means:size=100", "coda::batchSE(xy)", 2),
    ];

    public static Block[] Measure()
    {
        var scenario = ScenarioCatalog.All.Create("ar1:phi=0.9");
        SeriesSample[] columns = [.. Enumerable.Range(1, 2).Select(trial => new SeriesSample(scenario.Sample(1_000_000, 1, trial).Values.ToArray()))];
        return
        [
            new Table(
                [new("ours"), Column.Numeric("ms"), new("R"), Column.Numeric("ms"), Column.Numeric("times as fast")],
                [.. Pairs.Select(pair =>
                {
                    var method = (IntervalMethod)EstimatorCatalog.All.Create(pair.Ours);
                    var ours = Best(() => Array.ForEach(columns[..pair.Columns], column => method.Answer(column, 0.95)), leastSeconds: 0.3);
                    var theirs = Reported("Rscript", Baseline("peer.R"), pair.Theirs);
                    return (Cell[])[pair.Ours, $"{ours * 1e3:F2}", pair.Theirs, $"{theirs * 1e3:F0}", $"{theirs / ours:F1}"];
                })]),
        ];
    }
}
