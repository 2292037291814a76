using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Shapes;

/// <summary>A shape with a column for each of a scenario's outputs.</summary>
internal abstract record SideBySideShape : Shape
{
    public override bool TakesSeveralSeries => true;

    public override IEnumerable<(Sample Sample, EstimateRow Row)> ReadFrom(FileSamples file, string estimator)
    {
        var group = file.Systems();
        return [(group, new(group.Name, estimator, group.Count))];
    }
}
