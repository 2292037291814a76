namespace SimOracle.Harness.Checks.Examining;

/// <summary>What is wrong with the answers on one input.</summary>
internal sealed record CaseProblem(Status Status, string Text, Fault? Fault = null)
{
    public Limit? Limit { get; init; }

    public string? Headline { get; init; }

    /// <summary>How far off the answer is, from 0 to 1, where that can be said.</summary>
    public double Severity { get; init; }

    public static CaseProblem Fail(FormattableString text) => new(Status.Fail, Invariant(text));

    public static CaseProblem Warn(FormattableString text) => new(Status.Warn, Invariant(text));

    /// <summary>A reply with no answer, where a refusal may be right.</summary>
    public static CaseProblem? UnlessRefusal(Reply reply, bool mayRefuse = true) =>
        mayRefuse && reply.Fault == Workers.Fault.Refused ? null : NoAnswer(reply, hard: false);

    /// <summary>A reply with no answer. A plain refusal of hard input only warns.</summary>
    public static CaseProblem NoAnswer(Reply reply, bool hard) => new(
        hard && reply.Fault == Workers.Fault.Refused ? Status.Warn : Status.Fail,
        $"expected an answer, but {(reply.Fault == Workers.Fault.Refused ? "it refused: " : "")}{reply.Message}.",
        reply.Fault);
}
