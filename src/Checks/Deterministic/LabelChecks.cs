using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>An answer about systems must follow them when they are numbered differently.</summary>
internal static class LabelChecks
{
    public static Cases Labels(CheckedCandidate candidate) =>
        candidate.Method is SelectionMethod selection ? OfSelection(candidate, selection) : OfDifference(candidate);

    private static Cases OfDifference(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var (before, after) = (candidate.Ask(x), candidate.Ask(candidate.Checking.Reversed(x)));
            if (!before.IsAnswer || !after.IsAnswer)
                return CaseProblem.NoAnswer(before.IsAnswer ? after : before, hard: true);
            var expected = before with { Centre = -before.Centre };
            return after.DistanceFrom(expected) <= Equivariance.Tolerance
                ? null
                : CaseProblem.Fail($"x gives {before}, so expected {expected}; got {after}.");
        }

        return new(
            "Swapping the systems changes only the sign.",
            [new("the systems swapped", candidate.Ordinary(), Judge, Shrinks: true)]);
    }

    private static Cases OfSelection(CheckedCandidate candidate, SelectionMethod method)
    {
        var (input, rows) = (candidate.Ordinary(), candidate.OrdinaryLength);
        var lead = 20 * Math.Max(1, method.Delta ?? 0) * (method.SmallestIsBest ? -1 : 1);
        Case Leading(int system) => new(
            $"system {system} far ahead",
            [.. input.Select((value, i) => i / rows == system - 1 ? value + lead : value)],
            x => candidate.Ask(x) switch
            {
                { IsAnswer: false } reply => CaseProblem.NoAnswer(reply, hard: false),
                { Sizes: [var only] } when only == system => null,
                var reply => CaseProblem.Fail($"expected {system}, got {reply}. Systems are numbered from 1."),
            });
        return new("A clear best is found in every position.", Enumerable.Range(1, candidate.Columns).Select(Leading));
    }
}
