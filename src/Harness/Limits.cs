namespace SimOracle.Harness;

/// <summary>Bounds that several layers share.</summary>
internal static class Limits
{
    /// <summary>The most values in one run, or in one call to a candidate.</summary>
    public const int MostLength = 1 << 30;
}
