using SimOracle.Harness.Studies;

namespace SimOracle.Harness.Checks;

/// <summary>What checking a candidate found.</summary>
public sealed record CheckResult
{
    internal CheckResult(string candidate, IReadOnlyList<Finding> checks) => (Candidate, Checks) = (candidate, checks);

    /// <summary>The candidate's spec, expression or name.</summary>
    public string Candidate { get; }

    /// <summary>Each check's outcome.</summary>
    public IReadOnlyList<Finding> Checks { get; internal init; }

    /// <summary>Pass, warn or fail.</summary>
    public Status Verdict =>
        Checks.Any(Fails) ? Status.Fail : Checks.Any(check => check.Status == Status.Warn) ? Status.Warn : Status.Pass;

    /// <summary>The built-in spec that reproduces the candidate's answers, if one does.</summary>
    public string? Matches { get; internal init; }

    /// <summary>What the candidate was declared to return; null for a built-in.</summary>
    internal string? Returns { get; init; }

    /// <summary>The probability whose quantile the candidate estimates, if it does.</summary>
    internal double? Quantile { get; init; }

    /// <summary>The options that stated its question, such as <c>chains=4</c>; null if there were none.</summary>
    internal string? Question { get; init; }

    internal long Seed { get; init; }

    internal double Level { get; init; }

    internal Depth Depth { get; init; }

    internal bool Strict { get; init; }

    /// <summary>The studies behind the statistical checks.</summary>
    internal IReadOnlyList<StudyRow> Rows { get; init; } = [];

    /// <summary>Fails a test, in any test framework, if the verdict is fail.</summary>
    /// <exception cref="CheckFailedException">It is; the message lists the findings.</exception>
    public void ThrowIfFailed()
    {
        if (Verdict == Status.Fail)
            throw new CheckFailedException(ToString());
    }

    /// <summary>The verdict, and each warning and failure.</summary>
    public override string ToString() => string.Join('\n', Checks
        .Where(check => check.Status > Status.Pass)
        .Select(check => $"{Names.Of(check.Status)} {check.Name}: {check.Detail}")
        .Prepend($"{Candidate}: {Names.Of(Verdict)}"));

    internal bool Fails(Finding check) =>
        check.Status == Status.Fail || (Strict && check is { Status: Status.Warn, Allowed: false });
}
