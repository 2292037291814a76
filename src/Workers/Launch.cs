namespace SimOracle.Workers;

/// <summary>A command, and what it needs in its environment.</summary>
internal sealed record Launch(IReadOnlyList<string> Command, params (string Name, string Value)[] Environment);
