using SimOracle.Harness.Candidates;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>Inputs that upset warm-up rules and tests for initial bias.</summary>
internal static class StartCases
{
    /// <summary>Ties at the end are common in rounded or sticky output, and have a variance of zero.</summary>
    public static Cases ConstantTail(Subject subject)
    {
        var input = Equivariance.Input(subject);
        Case Tail(int count) => new(
            $"the last {count} values equal",
            [.. input.Select((value, i) => i < input.Length - count ? value : input[^count])],
            x =>
            {
                var reply = subject.Ask(x);
                if (!reply.IsAnswer)
                    return Problem.NoAnswer(reply, hard: count > 2);
                var deletesNearlyAll = reply.Size > 0.9 * x.Length && reply.Size < x.Length;
                if (subject.Kind != Returns.Truncation || !deletesNearlyAll)
                    return null;
                if (subject.Ask(input) is not { IsAnswer: true } usual || usual.Size >= 0.5 * x.Length)
                    return null;
                return Problem.Fail(
                    $"expected to delete about {usual} of {x.Length} values, as without the ties; it deletes {reply}.");
            });
        return new("Equal values at the end do no harm.", [Tail(2), Tail(30)]);
    }
}
