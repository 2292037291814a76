using SimOracle.Formats.Documents;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using static SimOracle.Bench.Timing;

namespace SimOracle.Bench;

/// <summary>Our estimators beside the R functions that do the same sums, on a million AR(1) values.</summary>
internal static class Peers
{
    public static Block[] Measure() =>
    [
        new Table(
            [new("ours"), Column.Numeric("ms"), new("R"), Column.Numeric("ms"), Column.Numeric("times as fast")],
            [
                Row("overlapping-batch-means:size=1000,factor=windows", "mcmc::olbm(x, 1000)", columns: 1),
                Row("initial-sequence", "mcmc::initseq(x)", columns: 1),
                Row("autoregressive", "coda::spectrum0.ar(x)", columns: 1),
                Row("batch-means:size=100", "coda::batchSE(xy)", columns: 2),
            ]),
    ];

    private static Cell[] Row(string spec, string expression, int columns)
    {
        var (scenario, method) = (ScenarioCatalog.All.Create("ar1"), (IntervalMethod)EstimatorCatalog.All.Create(spec));
        var data = Enumerable.Range(1, columns)
            .Select(trial => new MatrixSample(scenario.Sample(1_000_000, 1, trial).Values.ToArray()))
            .ToList();
        void Estimate() => data.ForEach(column => method.Answer(column, 0.95));
        var ours = Enumerable.Range(0, 5).Min(_ => Average(Estimate, leastSeconds: 0.3));
        var theirs = Reported("Rscript", Baseline("peer.R"), expression);
        return [spec, $"{ours * 1e3:F2}", expression, $"{theirs * 1e3:F0}", $"{theirs / ours:F0}"];
    }
}
