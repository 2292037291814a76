namespace SimOracle.Harness.Checks;

/// <summary>How many trials the statistical checks make. More trials narrow the bands; the false-alarm bound holds
/// at every depth.</summary>
public enum Depth
{
    /// <summary>About 8,000 calls, and more for a method with few batches.</summary>
    Standard,

    /// <summary>A fifth of the trials, and no series of a million values.</summary>
    Quick,

    /// <summary>Ten times the trials.</summary>
    Thorough,
}
