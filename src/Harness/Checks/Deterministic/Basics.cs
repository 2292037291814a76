using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Candidates;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>The least that is asked of a candidate on ordinary data.</summary>
internal static class Basics
{
    /// <summary>Threads inside a candidate may reorder a sum.</summary>
    private const double SameAnswer = 1e-10;

    /// <summary>From level 0.8 to 0.99 a normal interval widens 2.01 times, and Student's more. One made from a few
    /// order statistics is far less regular, and need only widen.</summary>
    private const double LeastWidening = 0.7;

    public static Cases Answers(Subject subject) => new("It gives a possible answer on ordinary data.",
    [
        new("independent normal values", subject.Draw("normal", LengthFor(subject) * subject.Columns), x =>
        {
            var reply = subject.Ask(x);
            if (!reply.IsAnswer)
                return Problem.NoAnswer(reply, hard: false);
            return subject.JudgesStart || (reply.Size > 0 && double.IsFinite(reply.Size))
                ? null
                : Problem.Fail($"expected a positive error, got {reply}.");
        }),
    ]);

    public static Cases Repeatable(Subject subject) => new("The same data gives the same answer.",
    [
        new("the same data twice, with other data between", Equivariance.Input(subject), x =>
        {
            var first = subject.Ask(x);
            subject.Ask([.. subject.Ordinary(LengthFor(subject) * 3 / 2, draw: 1).Select(value => 10 + 3 * value)]);
            var second = subject.Ask(x);
            if (first.Fault != second.Fault || (first.IsAnswer && first.DistanceFrom(second) > SameAnswer))
            {
                return Problem.Fail(
                    $"it gave {first}, then {second}. It keeps state between calls, or draws unseeded random numbers.");
            }

            // State that the first call fixes for good, such as a cached answer, shows only on other data.
            var other = subject.Ask(subject.Ordinary(x.Length / subject.Columns, draw: 2));
            var isSame = first.IsAnswer && other.IsAnswer && first.Size == other.Size;
            return isSame && !subject.JudgesStart && subject.Power > 0
                ? Problem.Fail(
                    $"it gave {first} on other data too. It ignores its input, or keeps an answer between calls.")
                : null;
        }),
    ]);

    public static Cases Level(Subject subject) => new("The interval widens with the level.",
    [
        new("levels 0.8 and 0.99", subject.Ordinary(LengthFor(subject)), x =>
        {
            var (low, high) = (subject.Ask(x, 0.8), subject.Ask(x, 0.99));
            if (!low.IsAnswer || !high.IsAnswer)
                return Problem.NoAnswer(low.IsAnswer ? high : low, hard: true);
            var normal = CriticalValue.Normal(0.99) / CriticalValue.Normal(0.8);
            if (high.Size / low.Size > (subject.Kind == Returns.QuantileInterval ? 1.001 : LeastWidening * normal))
                return null;
            var got = Invariant($"got {low.Size:G6} and {high.Size:G6}");
            return Problem.Fail($"expected the second half-width to be about {normal:F2} times the first; {got}.");
        }),
    ]);

    /// <summary>An extreme quantile needs a longer run before any method can answer.</summary>
    public static int LengthFor(Subject subject) => subject.Quantile is { } p
        ? (int)Math.Clamp(200 / Math.Min(p, 1 - p), Subject.Length, 200_000)
        : Subject.Length;
}
