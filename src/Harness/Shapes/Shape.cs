using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Scenarios;

namespace SimOracle.Harness.Shapes;

/// <summary>What an estimator is given: one run, chains, cycles, a source. A shape knows how it is drawn from a
/// scenario, read from a file and sent to a candidate, and what data checks it. The defaults are those of one run.
/// </summary>
internal abstract record Shape
{
    /// <summary>How many runs a trial holds at once.</summary>
    public virtual int Runs => 1;

    /// <summary>Whether a trial must mark the regeneration points.</summary>
    public virtual bool NeedsCycles => false;

    /// <summary>Whether it takes several of a file's series together, which may then differ in length.</summary>
    public virtual bool TakesSeveralSeries => false;

    /// <summary>The columns of a check's inputs.</summary>
    public virtual int Columns => 1;

    /// <summary>The processes that the statistical checks use.</summary>
    public virtual IEnumerable<TestProcess> Processes =>
    [
        new("independent", "normal", Demand.Ordinary, 1500),
        new("skewed", "exponential", Demand.Ordinary),
        new("correlated", "ar1:phi=0.5", Trials: 500),
        new("strongly correlated", "ar1:phi=0.9"),
        new("lag 1 misleads", "arma:ar=0.8,ma=-0.6"),
        new("negatively correlated", "ar1:phi=-0.5", Demand.CautionKnown),
        new("oscillating", "arma:ar=1/-0.7", Demand.CautionKnown),
        new("queueing", "mm1:rho=0.5,start=stationary"),
        new("sticky", "markov:matrix=0.9/0.1/0.1/0.9"),
    ];

    /// <summary>Why a scenario cannot supply it; null if it can.</summary>
    public virtual string? MissingFrom(Scenario scenario) =>
        scenario.IsTimeWeighted ? "the output is time-weighted, and the method would count every value alike." : null;

    /// <summary>Why a sample from a file cannot supply it; null if it can.</summary>
    public virtual string? MissingFrom(FileSamples file, Sample sample) => file.File.Time is null ? null
        : "It would count every value alike, however long it lasts. Use time-weighted, or leave out --time.";

    /// <summary>Each sample that a file holds, with the row that its answer is to go in.</summary>
    public virtual IEnumerable<(Sample Sample, EstimateRow Row)> ReadFrom(FileSamples file, string estimator) =>
        file.Singles.Select(run => ((Sample)run, new EstimateRow(run.Name, estimator, run.Values.Length)));

    /// <summary>Adds to an interval's row what only the shape knows.</summary>
    public virtual EstimateRow Annotate(EstimateRow row, Sample sample) => row;

    /// <summary>The sample as a candidate sees it.</summary>
    public Matrix MatrixOf(Sample sample) => sample is MatrixSample made ? made.Matrix : LayOut(sample);

    /// <summary>The reverse: a check's input as a sample.</summary>
    public virtual MatrixSample SampleOf(double[] x) => new(x, Columns);

    /// <summary>The true error of the average at a length.</summary>
    public virtual Yardstick TrueError(Truth truth, int length) =>
        new(length * truth.VarianceOfAverage(length)!.Value, truth.Tavc!.Value, truth.Gamma!.Value);

    protected virtual Matrix LayOut(Sample sample) => new(sample.Series, 1);

    protected static Matrix SideBySide(Sample sample, ReadOnlySpan<ReadOnlyMemory<double>> columns)
    {
        var rows = columns[0].Length;
        var room = sample.Scratch(rows * columns.Length);
        for (var i = 0; i < columns.Length; i++)
            columns[i].Span.CopyTo(room[(i * rows)..]);
        return new(room, columns.Length);
    }
}
