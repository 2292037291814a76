namespace SimOracle.Harness.Targets;

/// <summary>The one direction in which a test or a warm-up rule looks for a transient.</summary>
public enum Detects
{
    /// <summary>A start below the steady state.</summary>
    Low,

    /// <summary>A start above it.</summary>
    High,
}
