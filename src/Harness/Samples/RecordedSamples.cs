using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Measures;

namespace SimOracle.Harness.Samples;

/// <summary>One run from a file, with its times and regeneration points if the file gives them.</summary>
internal sealed class RecordedRun(string name, ReadOnlyMemory<double> values, double[]? durations, int[]? starts)
    : Sample
{
    public string Name => name;

    public ReadOnlyMemory<double> Values => values;

    public override ReadOnlySpan<double> Series => values.Span;

    public override ReadOnlySpan<double> Durations => durations;

    public override Cycles FirstCycles(int count)
    {
        var first = First(count);
        return new(first, StartsWithin(starts, first.Length), durations is null ? default : Durations[..first.Length]);
    }
}

/// <summary>Several series from a file, to be taken together as runs, outputs or systems.</summary>
internal sealed class RecordedGroup(string name, IReadOnlyList<string> names, ReadOnlyMemory<double>[] members) : Sample
{
    private ISource? runMeans;

    public string Name => name;

    /// <summary>The name of each member.</summary>
    public IReadOnlyList<string> Names => names;

    public long Count => members.Sum(member => (long)member.Length);

    public override ReadOnlySpan<double> Series => members[0].Span;

    public override ReadOnlySpan<ReadOnlyMemory<double>> Outputs => members;

    public override ISource RunMeans =>
        runMeans ??= new RecordedSource(Array.ConvertAll(members, member => Moments.Mean(member.Span)));

    public override IReadOnlyList<ISource> Systems => [.. members.Select(member => new RecordedSource(member))];

    public static RecordedGroup Of(string name, IReadOnlyList<RecordedRun> runs) =>
        new(name, [.. runs.Select(run => run.Name)], [.. runs.Select(run => run.Values)]);

    public override ReadOnlySpan<ReadOnlyMemory<double>> Runs(int count) => members;

    public IEnumerable<EstimateRow> RowForEach(EstimateRow blank) =>
        names.Select((member, i) => blank with { Column = member, Count = members[i].Length });
}
