using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Checks;

/// <summary>One series that is already in hand.</summary>
internal sealed class SeriesSample(double[] values) : Sample
{
    public override ReadOnlySpan<double> Series => values;
}
