namespace SimOracle.Data;

/// <summary>The most that a data file may hold.</summary>
internal static class DataLimits
{
    public const int LineBytes = 1 << 20;
    public const int Columns = 10_000;
    /// <summary>The most that an array may offer to choose from.</summary>
    public const int ColumnsOffered = 1_000_000;
    public const int Runs = 1_000_000;
    public const long Bytes = 4L << 30;

    /// <summary>Fewer on a small machine, where estimators need room to work in.</summary>
    public static long Values { get; } = Math.Min(200_000_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 32);

    public static InputException TooManyBytes() => new("it is larger than the limit of 4 GiB. Split it.");

    public static InputException TooManyValues() => new(FormattableString.Invariant(
        $"it has more than the limit of {Values:N0} values. Choose fewer columns with --column, or split it."));

    public static InputException TooManyColumns(long count) => new(
        $"it has {count} columns, and the limit is {Columns} that are read. Choose some with --column; or, if a series "
        + "runs along a row, give --layout rows.");
}
