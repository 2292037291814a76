using SimOracle.Estimators;

namespace SimOracle.Harness.Samples;

/// <summary>The data of one trial, or of a user's file, in each shape that a method may ask for. A span is valid
/// until the next request.</summary>
internal abstract class Sample : ISource, ICycleSource
{
    private double[] scratch = [];

    /// <summary>One run.</summary>
    public abstract ReadOnlySpan<double> Series { get; }

    /// <summary>How long each value of the run lasts; empty unless the output is time-weighted.</summary>
    public virtual ReadOnlySpan<double> Durations => default;

    /// <summary>The run, cut at its regeneration points.</summary>
    public Cycles Cycles => FirstCycles(Series.Length);

    /// <summary>The outputs of one run, side by side.</summary>
    public virtual ReadOnlySpan<ReadOnlyMemory<double>> Outputs => throw Lacks("several outputs");

    /// <summary>The averages of independent runs, as many as are asked for.</summary>
    public virtual ISource RunMeans => throw Lacks("several runs");

    /// <summary>Each output as a source of its own.</summary>
    public virtual IReadOnlyList<ISource> Systems => throw Lacks("several systems");

    /// <summary>Whether the rows of the outputs may be taken as independent results.</summary>
    public virtual bool HasIndependentRows => true;

    /// <summary>Independent runs. A scenario makes <paramref name="count"/>; a file gives those that it has.</summary>
    public virtual ReadOnlySpan<ReadOnlyMemory<double>> Runs(int count) => throw Lacks("several runs");

    /// <summary>Independent results of each output. A scenario gives the averages of <paramref name="count"/> runs;
    /// a file's rows are such results already.</summary>
    public virtual ReadOnlySpan<ReadOnlyMemory<double>> Results(int count) => Outputs;

    public virtual ReadOnlySpan<double> First(int count) => Series[..Math.Min(count, Series.Length)];

    public virtual Cycles FirstCycles(int count) => throw Lacks("regeneration points");

    /// <summary>Room to lay the data out in, which is kept from trial to trial.</summary>
    public Span<double> Scratch(int count) =>
        (scratch.Length < count ? scratch = new double[count] : scratch).AsSpan(0, count);

    /// <summary>A copy of the run in that room, for a method that takes any number of chains.</summary>
    public ReadOnlyMemory<double> SeriesAsMemory()
    {
        Series.CopyTo(Scratch(Series.Length));
        return scratch.AsMemory(0, Series.Length);
    }

    /// <summary>Those of a run's cycle starts that lie among its first <paramref name="count"/> values.</summary>
    protected static ReadOnlySpan<int> StartsWithin(ReadOnlySpan<int> starts, int count)
    {
        var place = starts.BinarySearch(count);
        return starts[..(place < 0 ? ~place : place)];
    }

    private static CannotEstimateException Lacks(string what) =>
        new($"this method needs {what}, and the data has none.");
}
