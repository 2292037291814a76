using static System.FormattableString;

namespace SimOracle.Reference;

/// <summary>Checks of arguments. Each rejects NaN and names the parameter as a spec would.</summary>
internal static class Valid
{
    public static void That(bool holds, FormattableString otherwise)
    {
        if (!holds)
            throw new ArgumentException(Invariant(otherwise));
    }

    public static double Finite(double value, string name) =>
        Require(Math.Abs(value) <= 1e75, value, name, "a number between -1e75 and 1e75");

    /// <remarks>The range keeps fourth powers, which the variance of a variance needs, finite.</remarks>
    public static double Positive(double value, string name) =>
        Require(value is >= 1e-75 and <= 1e75, value, name, "a positive number (from 1e-75 to 1e75)");

    public static double Probability(double value, string name) =>
        Require(value is > 0 and < 1, value, name, "above 0 and below 1");

    public static double Utilisation(double value, string name = "rho") =>
        Require(value is >= 1e-9 and < 1, value, name, "above 0 (at least 1e-9) and, for a steady state, below 1");

    public static int AtLeast(int value, int least, string name) =>
        Require(value >= least, value, name, Invariant($"at least {least}"));

    public static int Between(int value, int least, int most, string name) =>
        Require(value >= least && value <= most, value, name, Invariant($"from {least} to {most}"));

    public static double Between(double value, double least, double most, string name) =>
        Require(value >= least && value <= most, value, name, Invariant($"from {least:G6} to {most:G6}"));

    private static T Require<T>(bool holds, T value, string name, string requirement) =>
        holds ? value : throw new ArgumentException(Invariant($"{name} must be {requirement}, but is {value}."));
}
