namespace SimOracle.Harness.Checks.Examining;

/// <summary>A check had to stop before it had its evidence. The message is the reason.</summary>
internal sealed class NotCheckedException(string message) : Exception(message);
