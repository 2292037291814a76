namespace SimOracle.Cli;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>A check failed, or the gate found a regression.</summary>
    public const int Failed = 1;

    /// <summary>The job could not be done.</summary>
    public const int NotDone = 2;

    /// <summary>What a shell reports after Ctrl-C.</summary>
    public const int Interrupted = 130;
}
