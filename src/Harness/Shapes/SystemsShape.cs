using SimOracle.Harness.Candidates;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Shapes;

/// <summary>Independent results of several systems.</summary>
/// <param name="RunCount">How many runs of a scenario give their averages as the results. If null, the results are the
/// values of one run where those are independent.</param>
internal abstract record SystemsShape(int? RunCount) : SideBySideShape
{
    public const int DefaultRuns = 20;

    public override Given? Flag => Given.Systems;

    public override string Amount => RunCount is { } runs ? AmountOf(runs) : "a result for each value or run";

    public override double Extent(Sample sample) =>
        sample is TrialSample && RunsAveraged(sample) is { } runs ? runs : sample.Series.Length;

    protected ReadOnlySpan<ReadOnlyMemory<double>> ResultsOf(Sample sample) =>
        RunsAveraged(sample) is { } runs ? sample.Results(runs) : sample.Outputs;

    private int? RunsAveraged(Sample sample) => RunCount ?? (sample.HasIndependentRows ? null : DefaultRuns);
}
