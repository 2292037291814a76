using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Scenarios;
using SimOracle.Workers;

namespace SimOracle.Harness.Shapes;

/// <summary>Values that each last for a time, such as the length of a queue.</summary>
internal sealed record TimedValues : Shape
{
    public override bool HasWeights => true;

    public override string Noun => "timed values";

    public override Given? Flag => Given.Timed;

    public override string? MissingFrom(Scenario scenario) =>
        scenario.IsTimeWeighted ? null : "the method needs time-weighted output.";

    public override string? MissingFrom(FileSamples file, Sample sample) =>
        file.File.Time is null ? "It needs the time of each value. Give --time COLUMN." : null;

    public override Yardstick TrueError(Truth truth, int length) => Yardstick.InLongRuns(truth);

    public override double Average(Matrix x) => Sums.Dot(x.Column(0), x.Column(1)) / Sums.About(x.Column(1), 0);

    protected override Matrix LayOut(Sample sample)
    {
        var rows = sample.Series.Length;
        var room = sample.Scratch(2 * rows);
        sample.Series.CopyTo(room);
        sample.Durations.CopyTo(room[rows..]);
        return new(room, 2);
    }
}
