using SimOracle.Harness.Candidates;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Checks.Examining;

/// <summary>Runs the studies behind the statistical checks, and keeps their rows for the result.</summary>
internal sealed class Experiments(Examination exam)
{
    public const int UsualLength = 10_000;

    /// <summary>Enough trials for the gate to see a small, steady change in the intervals.</summary>
    private const int Kept = 100;

    /// <summary>About how many studies a suite runs; only the progress bar depends on it.</summary>
    private const double Expected = 16;

    private readonly List<StudyRow> rows = [];
    private string title = "";

    public IReadOnlyList<StudyRow> Rows => rows;

    public void Report(string what)
    {
        title = what;
        exam.Options.Progress?.Invoke(title, Math.Min(0.99, rows.Count / Expected));
    }

    /// <summary>The length of the runs on which the size of an error bar is judged.</summary>
    public int MainLength => exam.Inputs.RunLength(Math.Max(UsualLength, 5 * exam.Target.LeastLength));

    public ExperimentResult Run(TestProcess process, Method method, int length, double? trueTavc = null) =>
        Run(process.Meaning, process.Scenario, method, length, process.Trials, trueTavc) with
        {
            Demand = process.Demand,
        };

    /// <summary>A <paramref name="trueTavc"/> replaces the scenario's, which is that of its first output.</summary>
    public ExperimentResult Run(
        string meaning, NamedScenario scenario, Method method, int length, int standardTrials, double? trueTavc = null)
    {
        var watched = new Watched(method, exam);
        var row = RowOf(scenario with { Label = meaning }, watched, length, exam.Trials(standardTrials));
        rows.RemoveAll(old => (old.ScenarioLabel, old.Scenario, old.Length) == (meaning, scenario.Name, length));
        rows.Add(row = row with { TrueTavc = trueTavc ?? row.TrueTavc });
        Report(title);
        return new($"{meaning} ({scenario.Name})", row, watched.Grave);
    }

    /// <summary>Shows the data of each trial to a reader, on several threads. The result keeps no row of it.</summary>
    public void Visit(NamedScenario scenario, int length, int trials, Action<TrialSample> read) =>
        RowOf(scenario, new Watched(exam.Method, exam) { Read = read }, length, trials);

    private StudyRow RowOf(NamedScenario scenario, Method method, int length, int trials) => new Study
    {
        Scenarios = [scenario],
        Estimators = [new Candidate(exam.Name, method)],
        Lengths = [length],
        Levels = [exam.Options.Level],
        Trials = trials,
        Seed = exam.Options.Seed,
        Threads = exam.Options.Threads,
        Keep = Kept,
        WithExact = false,
        Layout = method.Given.Stopping is null ? Layout.Automatic : new([MeasureKind.ShortOfPrecision], [], []),
    }.Run().Rows[0];

    private sealed record Watched(Method Inner, Examination Exam) : Method(Inner.Given)
    {
        private readonly Lock noting = new();

        /// <summary>What is done in each trial, in place of scoring the method.</summary>
        public Action<TrialSample>? Read { get; init; }

        public TrialFailure? Grave { get; private set; }

        public override Reply Ask(Sample sample, double level) => Inner.Ask(sample, level);

        public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank) =>
            Inner.Estimate(sample, level, blank);

        public override Scorer Bind(Goal goal)
        {
            var scorer = Read is null ? Inner.Bind(goal) : (sample, _, _) => Read((TrialSample)sample);
            return (sample, level, scores) =>
            {
                Exam.StopIfOverBudget();
                try
                {
                    scorer(sample, level, scores);
                }
                catch (CandidateException failure) when (failure.Fault != Fault.Refused)
                {
                    Examination.StopIfOnlySlow(failure, goal.Length);
                    var trial = ((TrialSample)sample).Trial;
                    lock (noting)
                        Grave = Grave?.Trial < trial ? Grave : new(trial, failure.Message);
                    throw;
                }
            };
        }
    }
}
