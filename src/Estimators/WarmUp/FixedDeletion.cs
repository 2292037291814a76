namespace SimOracle.Estimators.WarmUp;

/// <summary>Deletes the same number of values from every run.</summary>
/// <param name="Count">How many.</param>
public sealed record FixedDeletion(int Count) : IWarmUpRule
{
    /// <summary>How many values are deleted.</summary>
    public int Count { get; } = Guard.AtLeast(0, Count);

    /// <inheritdoc/>
    public int Truncation(ReadOnlySpan<double> series)
    {
        if (Count >= series.Length)
            throw Refuse.Because($"Deleting {Count} values leaves none of {series.Length}.", "Delete fewer.");
        Refuse.IfNotFinite(series[Count..]);
        return Count;
    }
}
