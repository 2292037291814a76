namespace SimOracle.Coverage.Checks;

internal static class HeldOutEstimators
{
    public static IReadOnlyList<Written> All { get; } = [];
}
