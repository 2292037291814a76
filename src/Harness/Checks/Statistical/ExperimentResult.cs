using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>One row of a study that a check has run.</summary>
/// <param name="Name">What the scenario stands for, with its spec.</param>
/// <param name="Row">The measures.</param>
/// <param name="Grave">The first trial in which the candidate did worse than refuse.</param>
internal sealed record ExperimentResult(string Name, StudyRow Row, TrialFailure? Grave)
{
    public long Answered => Row.Trials - Row.Failed;

    /// <summary>Fewer answers than this support no band.</summary>
    public bool IsThin => Answered < 10;

    public CaseOutcome Thin => new(Name, Status.Skip, "too few answers to judge.");

    public Measure this[MeasureKind measure] => Row[measure]!;

    public CaseOutcome Judged(bool fails, string text) => new(Name, fails ? Status.Fail : Status.Pass, text);

    /// <summary>Judges the trials that gave no answer. A refusal fails only on ordinary data.</summary>
    public CaseOutcome Failures(bool ordinary)
    {
        if (Row.Failed == 0)
            return new(Name, Status.Pass);
        var example = Grave ?? Row.Failures[0];
        var text = Invariant($"no answer in {Row.Failed} of {Row.Trials} trials of length {Row.Length}. ")
            + Invariant($"Trial {example.Trial}: {example.Message.TrimEnd('.')}.");
        return new(Name, ordinary || Grave is not null ? Status.Fail : Status.Warn, text);
    }
}
