namespace SimOracle.Harness;

/// <summary>The job cannot be done as asked: a wrong call, unreadable input, or a candidate that would not
/// start. The message names the cause.</summary>
/// <param name="message">The cause and, where there is one, the cure.</param>
public sealed class InputException(string message) : Exception(message)
{
    /// <summary>A library's complaint about an argument, less the parameter's name that the runtime appends.</summary>
    internal static InputException From(ArgumentException bad) => new(bad.Message.Split(" (Parameter '")[0]);
}
