namespace SimOracle.Harness.Checks.Examining;

/// <summary>One row of a study that a check has run.</summary>
/// <param name="Name">What the scenario stands for, with its spec.</param>
/// <param name="Row">The measures.</param>
/// <param name="Grave">The first trial in which the candidate did worse than refuse.</param>
internal sealed record ExperimentResult(string Name, StudyRow Row, TrialFailure? Grave)
{
    /// <summary>What is excusable on its scenario.</summary>
    public Demand Demand { get; init; } = Demand.Hard;

    public long Answered => Row.Trials - Row.Failed;

    /// <summary>Fewer answers than this support no band, and a minority says little of the rest.</summary>
    public bool IsThin => Answered < 10 || Answered < Row.Failed;

    public Measure this[MeasureKind measure] => Row[measure]!;

    /// <summary>Judges it if there are enough answers. On ordinary data, too few are themselves a fault.</summary>
    public CaseOutcome IfAnswered(Func<ExperimentResult, CaseOutcome> judge) =>
        !IsThin ? judge(this)
        : Demand == Demand.Ordinary && Row.Failed > 0 ? Failures() with { Name = $"{Name}, mostly unanswered" }
        : new(Name, Status.Skip, Invariant($"{Answered} answers in {Row.Trials} trials are too few to judge."));

    public CaseOutcome Judged(bool fails, string text) => new(Name, fails ? Status.Fail : Status.Pass, text);

    /// <summary>Judges the trials that gave no answer. A refusal fails only on ordinary data. Elsewhere
    /// it warns, unless it is so rare that the seed would decide.</summary>
    public CaseOutcome Failures()
    {
        var ordinary = Demand == Demand.Ordinary;
        var isRare = !ordinary && Grave is null && !Bands.IsAbove((double)Row.Failed / Row.Trials, Row.Trials, 0.01);
        if (Row.Failed == 0 || isRare)
            return new(Name, Status.Pass);
        var example = Grave ?? Row.Failures[0];
        var text = Invariant($"no answer in {Row.Failed} of {Row.Trials} trials of length {Row.Length}. ")
            + Invariant($"Trial {example.Trial}: {example.Message.TrimEnd('.')}.");
        return new(Name, ordinary || Grave is not null ? Status.Fail : Status.Warn, text);
    }
}
