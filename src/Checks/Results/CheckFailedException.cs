namespace SimOracle.Harness.Checks;

/// <summary>A candidate failed its checks.</summary>
public sealed class CheckFailedException : Exception
{
    internal CheckFailedException(string findings)
        : base(findings)
    {
    }
}
