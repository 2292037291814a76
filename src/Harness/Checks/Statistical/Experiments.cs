using SimOracle.Harness.Candidates;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>One row of a study that a check has run.</summary>
/// <param name="Name">What the scenario stands for, with its spec.</param>
/// <param name="Row">The measures.</param>
/// <param name="Grave">The first trial in which the candidate did worse than refuse.</param>
internal sealed record Outcome(string Name, StudyRow Row, TrialFailure? Grave)
{
    public long Answered => Row.Trials - Row.Failed;

    /// <summary>Fewer answers than this support no band.</summary>
    public bool IsThin => Answered < 10;

    public Part Thin => new(Name, Status.Skip, "too few answers to judge.");

    public Measure this[string measure] => Row.Measures[measure];

    /// <summary>Judges the trials that gave no answer. A refusal fails only on ordinary data.</summary>
    public Part Failures(bool ordinary) => Row.Failed == 0 ? new(Name, Status.Pass) : new(
        Name, ordinary || Grave is not null ? Status.Fail : Status.Warn,
        Invariant($"no answer in {Row.Failed} of {Row.Trials} trials of length {Row.Length}. Trial {(Grave ?? Row.Failures[0]).Trial}: {(Grave ?? Row.Failures[0]).Message.TrimEnd('.')}."));
}

/// <summary>Runs the studies behind the statistical checks, and keeps their rows for the result.</summary>
internal sealed class Experiments(Subject subject)
{
    /// <summary>Enough trials for the gate to see a small, steady change in the intervals.</summary>
    private const int Kept = 100;

    /// <summary>About how many studies a suite runs; only the progress bar depends on it.</summary>
    private const double Expected = 16;

    private readonly List<StudyRow> rows = [];
    private string title = "";

    public IReadOnlyList<StudyRow> Rows => rows;

    public void Report(string what) => subject.Options.Progress?.Invoke(title = what, Math.Min(0.99, rows.Count / Expected));

    public Outcome Run(string meaning, NamedScenario scenario, Method method, int length, int standardTrials)
    {
        var watched = new Watched(method);
        var row = new Study
        {
            Scenarios = [scenario with { Label = meaning }],
            Estimators = [new Candidate(subject.Candidate.Name, watched)],
            Lengths = [length],
            Levels = [subject.Options.Level],
            Trials = subject.Trials(standardTrials),
            Seed = subject.Options.Seed,
            Threads = subject.Options.Threads,
            Keep = Kept,
            WithExact = false,
        }.Run().Rows[0];
        rows.Add(row);
        Report(title);
        return new($"{meaning} ({scenario.Name})", row, watched.Grave);
    }

    private sealed record Watched(Method Inner) : Method(Inner.Input)
    {
        private readonly Lock noting = new();

        public TrialFailure? Grave { get; private set; }

        public override Scorer Bind(Goal goal)
        {
            var scorer = Inner.Bind(goal);
            return (sample, level, scores) =>
            {
                try
                {
                    scorer(sample, level, scores);
                }
                catch (CandidateException failure) when (failure.Fault != Fault.Refused)
                {
                    var trial = ((TrialSample)sample).Trial;
                    lock (noting)
                        Grave = Grave?.Trial < trial ? Grave : new(trial, failure.Message);
                    throw;
                }
            };
        }
    }
}
