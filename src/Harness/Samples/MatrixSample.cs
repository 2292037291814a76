using SimOracle.Estimators;
using SimOracle.Workers;

namespace SimOracle.Harness.Samples;

/// <summary>Data that a check has made, already laid out as a candidate sees it. Its columns serve as runs, outputs
/// or systems, and the first as a single run.</summary>
internal class MatrixSample(double[] values, int columns = 1) : Sample
{
    private readonly ReadOnlyMemory<double>[] split = Split(values, columns, values.Length / columns);

    public bool AsIntegers { get; init; }

    public Matrix Matrix => new(values, split.Length) { AsIntegers = AsIntegers };

    public override ReadOnlySpan<double> Series => split[0].Span;

    public override ReadOnlySpan<ReadOnlyMemory<double>> Outputs => split;

    public override IReadOnlyList<ISource> Systems => [.. split.Select(column => new RecordedSource(column))];

    public override ReadOnlySpan<ReadOnlyMemory<double>> Runs(int count) => split;

    private static ReadOnlyMemory<double>[] Split(double[] values, int columns, int rows) =>
        [.. Enumerable.Range(0, columns).Select(i => values.AsMemory(i * rows, rows))];
}
