using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Calling;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>The least that is asked of a candidate on ordinary data.</summary>
internal static class OrdinaryDataChecks
{
    /// <summary>Threads inside a candidate may reorder a sum.</summary>
    private const double SameAnswer = 1e-10;

    /// <summary>From level 0.8 to 0.99 a normal interval widens 2.01 times, and Student's more. One made from a few
    /// order statistics is far less regular, and need only widen.</summary>
    private const double LeastWidening = 0.7;

    public static Cases Answers(CheckedCandidate candidate) => new("It gives a possible answer on ordinary data.",
    [
        new("independent normal values", candidate.Draw("normal", candidate.OrdinaryLength * candidate.Columns), x =>
        {
            var reply = candidate.Ask(x);
            if (!reply.IsAnswer)
                return CaseProblem.NoAnswer(reply, hard: false);
            return candidate.Kind.MayBeZero || (reply.Size > 0 && double.IsFinite(reply.Size))
                ? null
                : CaseProblem.Fail($"expected a positive error, got {reply}.");
        }),
    ]);

    public static Cases Repeatable(CheckedCandidate candidate) => new("The same data gives the same answer.",
    [
        new("the same data twice, with other data between", Equivariance.Input(candidate), x =>
        {
            var first = candidate.Ask(x);
            candidate.Ask(
                [.. candidate.Ordinary(candidate.OrdinaryLength * 3 / 2, draw: 1).Select(value => 10 + 3 * value)]);
            var second = candidate.Ask(x);
            if (first.Fault != second.Fault || (first.IsAnswer && first.DistanceFrom(second) > SameAnswer))
            {
                return CaseProblem.Fail(
                    $"it gave {first}, then {second}. It keeps state between calls, or draws unseeded random numbers.");
            }

            // State that the first call fixes for good, such as a cached answer, shows only on other data.
            var other = candidate.Ask(candidate.Ordinary(x.Length / candidate.Columns, draw: 2));
            var isSame = first.IsAnswer && other.IsAnswer && first.Size == other.Size;
            return isSame && candidate.Kind.UnitPower > 0
                ? CaseProblem.Fail(
                    $"it gave {first} on other data too. It ignores its input, or keeps an answer between calls.")
                : null;
        }),
    ]);

    public static Cases Level(CheckedCandidate candidate) => new("The interval widens with the level.",
    [
        new("levels 0.8 and 0.99", candidate.Ordinary(candidate.OrdinaryLength), x =>
        {
            var (low, high) = (candidate.Ask(x, 0.8), candidate.Ask(x, 0.99));
            if (!low.IsAnswer || !high.IsAnswer)
                return CaseProblem.NoAnswer(low.IsAnswer ? high : low, hard: true);
            var normal = CriticalValue.Normal(0.99) / CriticalValue.Normal(0.8);
            if (high.Size / low.Size > (candidate.Target.WidensSmoothly ? LeastWidening * normal : 1.001))
                return null;
            var got = Invariant($"got {low.Size:G6} and {high.Size:G6}");
            return CaseProblem.Fail($"expected the second half-width to be about {normal:F2} times the first; {got}.");
        }),
    ]);

}
