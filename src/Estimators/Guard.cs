using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace SimOracle.Estimators;

/// <summary>Checks settings, and returns them so that a record can check in its initialiser.</summary>
internal static class Guard
{
    public static int AtLeast(int least, int value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= least ? value : throw Wrong(name, $"at least {least}", value);

    public static int Between(
        int least, int most, int value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= least && value <= most ? value : throw Wrong(name, $"from {least} to {most}", value);

    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is > 0 and < 1 ? value : throw Wrong(name, $"above 0 and below 1", value);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Above(0, value, name);

    public static double Above(
        double least, double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > least && double.IsFinite(value) ? value : throw Wrong(name, $"a finite number above {least}", value);

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Wrong(name, $"a finite number", value);

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw Wrong(name, $"one of {string.Join(", ", Enum.GetNames<T>())}", value);

    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);

    public static void That(bool holds, string message)
    {
        if (!holds)
            throw new ArgumentException(message);
    }

    private static ArgumentOutOfRangeException Wrong(string name, FormattableString rule, object value) =>
        new(null, Invariant($"{char.ToLowerInvariant(name[0])}{name[1..]} must be {Invariant(rule)}, not {value}."));
}
