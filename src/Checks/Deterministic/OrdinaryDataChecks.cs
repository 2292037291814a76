using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Targets;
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

    public static Cases Answers(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var reply = candidate.Ask(x);
            if (!reply.IsAnswer)
                return CaseProblem.NoAnswer(reply, hard: false);
            return candidate.Kind.MayBeZero || (reply.Size > 0 && double.IsFinite(reply.Size))
                ? null
                : CaseProblem.Fail($"expected a positive error, got {reply}.");
        }

        var values = candidate.Draw("normal", candidate.OrdinaryLength * candidate.Checking.ValueColumns);
        return new(
            "It gives a possible answer on ordinary data.",
            [new("independent normal values", candidate.InputFrom(values), Judge)]);
    }

    public static Cases Repeatable(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var first = candidate.Ask(x);
            var between = candidate.Ordinary(candidate.OrdinaryLength * 3 / 2, draw: 1);
            candidate.Ask(candidate.Checking.Moved(between, 3, 10));
            var second = candidate.Ask(x);
            if (first.Fault != second.Fault || (first.IsAnswer && first.DistanceFrom(second) > SameAnswer))
            {
                return CaseProblem.Fail(
                    $"it gave {first}, then {second}. It keeps state between calls, or draws unseeded random numbers.");
            }

            // State that the first call fixes for good, such as a cached answer, shows only on other data.
            var other = candidate.Ask(candidate.Ordinary(draw: 2));
            var isSame = first.IsAnswer && other.IsAnswer && first.Size == other.Size;
            return isSame && candidate.Kind.UnitPower > 0 && !WidthMayRepeat(candidate)
                ? CaseProblem.Fail(
                    $"it gave {first} on other data too. It ignores its input, or keeps an answer between calls.")
                : null;
        }

        return new(
            "The same data gives the same answer.",
            [new("the same data twice, with other data between", Equivariance.Input(candidate), Judge)]);
    }

    public static Cases Level(CheckedCandidate candidate)
    {
        var isSequential = candidate.Given.Stopping is not null;
        CaseProblem? Judge(double[] x)
        {
            var (low, high) = (candidate.Ask(x, 0.8), candidate.Ask(x, 0.99));
            if (!low.IsAnswer || !high.IsAnswer)
                return CaseProblem.NoAnswer(low.IsAnswer ? high : low, hard: true);
            if (isSequential)
                return low.DistanceFrom(high) > SameAnswer ? null : CaseProblem.Fail($"it gives {low} at both.");
            var normal = CriticalValue.Normal(0.99) / CriticalValue.Normal(0.8);
            if (high.Size / low.Size > (candidate.Target.WidensSmoothly ? LeastWidening * normal : 1.001))
                return null;
            var got = Invariant($"got {low.Size:G6} and {high.Size:G6}");
            return CaseProblem.Fail($"expected the second half-width to be about {normal:F2} times the first; {got}.");
        }

        return new(
            isSequential ? "The answer depends on the level." : "The interval widens with the level.",
            [new("levels 0.8 and 0.99", candidate.Ordinary(), Judge)]);
    }

    /// <summary>A count takes few values, and a fixed-width procedure always has the same width.</summary>
    private static bool WidthMayRepeat(CheckedCandidate candidate) =>
        candidate.Target is ProportionTarget || candidate.Given.Stopping is { Precision.IsRelative: false };
}
