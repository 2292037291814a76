using SimOracle.Estimators;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;

namespace SimOracle.Properties.Estimators;

/// <summary>Data for the estimators' tests, in every shape that a method may ask for.</summary>
internal sealed class Data(double[] values, int[]? starts = null) : Sample
{
    private const int Parts = 4, RunCount = 40;

    public override ReadOnlySpan<double> Series => values;

    public override ReadOnlySpan<double> Durations => values.Select((_, i) => 0.5 + i % 3).ToArray();

    public override ReadOnlySpan<ReadOnlyMemory<double>> Outputs => Split(Parts);

    public override ISource RunMeans => new RecordedSource(values);

    public override IReadOnlyList<ISource> Systems => [.. Split(Parts).Select(part => new RecordedSource(part))];

    public static double[] Of(string scenario, int length, long seed = 1) =>
        ScenarioCatalog.All.Create(scenario).Sample(length, seed).Values.ToArray();

    public static IntervalAnswer Answer(string estimator, double[] values, double level = 0.9) =>
        ((IntervalMethod)EstimatorCatalog.All.Create(estimator)).Answer(new Data(values), level);

    public override ReadOnlySpan<ReadOnlyMemory<double>> Runs(int count) => Split(RunCount);

    /// <summary>Unless others are given, cycles start at the multiples of 5 and of 7.</summary>
    public override Cycles FirstCycles(int count)
    {
        var run = First(count);
        return new(run, starts ?? [.. Enumerable.Range(0, run.Length).Where(i => i % 5 == 0 || i % 7 == 0)]);
    }

    private ReadOnlyMemory<double>[] Split(int parts) =>
        [.. Enumerable.Range(0, parts).Select(i =>
            values.AsMemory(i * (values.Length / parts), values.Length / parts))];
}
