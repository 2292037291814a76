using SimOracle.Estimators.Mcmc;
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
                Diagnostics(),
            ]),
    ];

    /// <summary>What a summary of a model's parameter holds, on four chains of a million.</summary>
    private static Cell[] Diagnostics()
    {
        const string expression = "c(posterior::rhat(four), posterior::ess_bulk(four), posterior::ess_tail(four))";
        var scenario = ScenarioCatalog.All.Create("ar1");
        ReadOnlyMemory<double>[] chains =
            [.. Enumerable.Range(1, 4).Select(trial => scenario.Sample(1_000_000, 1, trial).Values.ToArray())];
        return Timed("R-hat with bulk and tail ESS", () => ChainDiagnostics.Of(chains), expression);
    }

    private static Cell[] Row(string spec, string expression, int columns)
    {
        var (scenario, method) = (ScenarioCatalog.All.Create("ar1"), (IntervalMethod)EstimatorCatalog.All.Create(spec));
        var data = Enumerable.Range(1, columns)
            .Select(trial => new MatrixSample(scenario.Sample(1_000_000, 1, trial).Values.ToArray()))
            .ToList();
        void Estimate() => data.ForEach(column => method.Answer(column, 0.95));
        return Timed(spec, Estimate, expression);
    }

    private static Cell[] Timed(string spec, Action estimate, string expression)
    {
        var ours = Enumerable.Range(0, 5).Min(_ => Average(estimate, leastSeconds: 0.3));
        var theirs = Reported("Rscript", Baseline("peer.R"), expression);
        return [spec, $"{ours * 1e3:F2}", expression, $"{theirs * 1e3:F0}", $"{theirs / ours:F0}"];
    }
}
