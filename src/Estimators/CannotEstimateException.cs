namespace SimOracle.Estimators;

/// <summary>A method has no honest answer for this data. The message says why.</summary>
/// <param name="message">The cause and, where there is one, the cure.</param>
public sealed class CannotEstimateException(string message) : Exception(message);
