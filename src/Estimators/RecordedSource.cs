namespace SimOracle.Estimators;

/// <summary>A source that gives values already recorded, and then ends.</summary>
/// <param name="values">The values.</param>
public sealed class RecordedSource(ReadOnlyMemory<double> values) : ISource
{
    /// <inheritdoc/>
    public ReadOnlySpan<double> First(int count) => values.Span[..Math.Min(count, values.Length)];
}
