using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Calling;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>Inputs that upset warm-up rules and tests for initial bias.</summary>
internal static class StartCases
{
    /// <summary>Ties at the end are common in rounded or sticky output, and have a variance of zero.</summary>
    public static Cases ConstantTail(CheckedCandidate candidate)
    {
        var input = Equivariance.Input(candidate);
        Case Tail(int count) => new(
            $"the last {count} values equal",
            [.. input.Select((value, i) => i < input.Length - count ? value : input[^count])],
            x =>
            {
                var reply = candidate.Ask(x);
                if (!reply.IsAnswer)
                    return CaseProblem.NoAnswer(reply, hard: count > 2);
                var deleted = ((StartKind)candidate.Kind).Deleted(reply);
                if (deleted <= 0.9 * x.Length || deleted >= x.Length)
                    return null;
                if (candidate.Ask(input) is not { IsAnswer: true } usual || usual.Size >= 0.5 * x.Length)
                    return null;
                return CaseProblem.Fail(
                    $"expected to delete about {usual} of {x.Length} values, as without the ties; it deletes {reply}.");
            });
        return new("Equal values at the end do no harm.", [Tail(2), Tail(30)]);
    }
}
