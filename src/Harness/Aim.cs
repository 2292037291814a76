namespace SimOracle.Harness;

/// <summary>Which mean a study's estimates aim at.</summary>
public enum Aim
{
    /// <summary>The long-run mean.</summary>
    SteadyState,

    /// <summary>The expected average of a run of the study's length, from the scenario's start.</summary>
    Terminating,
}
