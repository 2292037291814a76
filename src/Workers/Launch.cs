namespace SimOracle.Workers;

/// <summary>A command, and what it needs in its environment.</summary>
internal sealed record Launch(IReadOnlyList<string> Command, params (string Name, string Value)[] Environment)
{
    public const string RequestsVariable = "SIMORACLE_REQUESTS";

    /// <summary>Moves the requests from standard input to the file that <see cref="RequestsVariable"/> names, so that a
    /// program which the candidate starts cannot read them. Windows has no such file.</summary>
    public Launch WithRequestsApart() => OperatingSystem.IsWindows() ? this : new(
        [.. Programs.InShell("exec \"$@\" 3<&0 </dev/null"), "sh", .. Command],
        [.. Environment, (RequestsVariable, "/dev/fd/3")]);
}
