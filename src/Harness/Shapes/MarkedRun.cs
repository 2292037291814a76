using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Shapes;

/// <summary>One run, with a mark on each value that starts a cycle.</summary>
internal record MarkedRun : CyclicShape
{
    public override EstimateRow Annotate(EstimateRow row, Sample sample) => row with { Cycles = sample.Cycles.Count };
}
