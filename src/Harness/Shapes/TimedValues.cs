using SimOracle.Harness.Samples;
using SimOracle.Scenarios;

namespace SimOracle.Harness.Shapes;

/// <summary>Values that each last for a time, such as the length of a queue.</summary>
internal sealed record TimedValues : Shape
{
    public override string? MissingFrom(Scenario scenario) =>
        scenario.IsTimeWeighted ? null : "the method needs time-weighted output.";

    public override string? MissingFrom(FileSamples file, Sample sample) =>
        file.File.Time is null ? "It needs the time of each value. Give --time COLUMN." : null;
}
