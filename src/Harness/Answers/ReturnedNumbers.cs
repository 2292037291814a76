using SimOracle.Estimators;
using SimOracle.Workers;
using static System.FormattableString;

namespace SimOracle.Harness.Answers;

/// <summary>What all kinds of answer ask of the numbers that a candidate returned.</summary>
internal static class ReturnedNumbers
{
    /// <summary>A number this far outside its range, relative to its scale, is rounding error.</summary>
    public const double Rounding = 1e-12;

    /// <summary>The numbers, if there are as many as expected and each is finite.</summary>
    public static double[] Expect(int count, double[] numbers, bool mayBeInfinite = false)
    {
        if (numbers.Length != count && numbers is not [double.NaN])
            throw Impossible($"it returned {numbers.Length} number(s), where --returns calls for {count}");
        foreach (var number in numbers)
        {
            if (double.IsNaN(number))
                throw Refused($"it returned NA or NaN");
            if (double.IsInfinity(number) && !mayBeInfinite)
                throw Refused($"it returned an infinite value");
        }
        return numbers;
    }

    public static Interval Interval(double[] numbers)
    {
        var (lower, upper) = (Expect(2, numbers)[0], numbers[1]);
        return lower <= upper
            ? new(lower / 2 + upper / 2, lower, upper)
            : throw Impossible($"it returned the lower end {lower:G6} above the upper end {upper:G6}");
    }

    public static CandidateException Refused(FormattableString message) => new(Fault.Refused, Invariant(message));

    public static CandidateException Impossible(FormattableString message) => new(Fault.Impossible, Invariant(message));
}
