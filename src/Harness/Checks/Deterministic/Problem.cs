using SimOracle.Harness.Candidates;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>What is wrong with the answers on one input.</summary>
internal sealed record Problem(Status Status, string Text, Fault? Fault = null)
{
    public static Problem Fail(FormattableString text) => new(Status.Fail, Invariant(text));

    public static Problem Warn(FormattableString text) => new(Status.Warn, Invariant(text));

    /// <summary>A reply with no answer. A plain refusal of hard input only warns.</summary>
    public static Problem NoAnswer(Reply reply, bool hard) => new(
        hard && reply.Fault == Candidates.Fault.Refused ? Status.Warn : Status.Fail,
        $"expected an answer, but {(reply.Fault == Candidates.Fault.Refused ? "it refused: " : "")}{reply.Message}.",
        reply.Fault);
}
