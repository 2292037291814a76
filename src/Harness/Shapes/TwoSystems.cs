using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Shapes;

/// <summary>Independent results of two systems, to compare.</summary>
internal sealed record TwoSystems : SideBySideShape
{
    public override string? MissingFrom(FileSamples file, Sample sample) => base.MissingFrom(file, sample)
        ?? (sample.Outputs.Length == 2 ? null
            : $"It compares two columns, and there are {sample.Outputs.Length}. Give --column twice.");

    public override EstimateRow Annotate(EstimateRow row, Sample sample) =>
        row with { Column = string.Join(" - ", ((RecordedGroup)sample).Names) };
}
