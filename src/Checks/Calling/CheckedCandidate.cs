using System.Diagnostics;
using SimOracle.Estimators;
using SimOracle.Harness.Answers;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;
using SimOracle.Scenarios;
using SimOracle.Workers;

namespace SimOracle.Harness.Checks.Calling;

/// <summary>The candidate that is being checked, with the checks that it gets and the seeded data to call it on.
/// </summary>
internal sealed class CheckedCandidate
{
    /// <summary>Far past the trials of any statistical check, so that the two kinds share no data.</summary>
    private const long FirstTrial = 1_000_000_000;

    /// <summary>The inputs of the deterministic checks are the same whatever the seed, so that luck has no part.
    /// </summary>
    private const long InputSeed = 1;

    private readonly Candidate candidate;
    private readonly List<string> notes = [];
    private readonly Dictionary<string, Scenario> scenarios = [];

    public CheckedCandidate(Candidate candidate, CheckOptions options)
    {
        (this.candidate, Options) = (candidate, options);
        StudyLimits.CheckLevel(options.Level);
        Kind = candidate.Kind ?? throw new InputException(
            $"{Name} gives an estimate with no error bar, so there is no claim to check. Measure it with study.");
        Checking = Given.Checking;
        Pace = new(options);
        Checks =
        [
            .. Kind.ChecksOf(Method).Concat(options.Like is null ? [] : [CheckName.Like])
                .Where(check => check != CheckName.Integers || candidate.Function?.TakesIntegers == true)
                .Distinct().Order(),
        ];
    }

    public CheckOptions Options { get; }

    public string Name => candidate.Name;

    public bool IsBuiltIn => candidate.Function is null;

    public IEnumerable<string> Habits => candidate.Function?.Habits ?? [];

    /// <summary>The options that state its question, as a result records them.</summary>
    public string? Question => candidate.Question;

    /// <summary>What is worth knowing and is no fault, and then the candidate's own warnings.</summary>
    public IEnumerable<string> Notes => notes.Distinct()
        .Concat(candidate.Function?.Warnings.Select(warning => $"It raised the warning: {warning}") ?? []);

    public Pace Pace { get; }

    public Method Method => candidate.Method;

    public Shape Given => Method.Given;

    public Target Target => Method.Target;

    public AnswerKind Kind { get; }

    public IReadOnlyList<CheckName> Checks { get; }

    public ShapeChecking Checking { get; }

    public int Columns => Checking.Columns;

    /// <summary>The length of an input on which every sound method answers.</summary>
    public int OrdinaryLength => Math.Max(Checking.Rows, Method.LeastLength);

    /// <summary>Its options, with one chain stated outright, since some built-ins take several unless told.</summary>
    private CandidateOptions AsAsked => Given is OneRun ? candidate.Options with { Chains = 1 } : candidate.Options;

    /// <summary>A built-in method, asked the same question.</summary>
    public Method BuiltIn(string spec) => Questions.BuiltIn(spec, AsAsked);

    public void Start() => candidate.Start();

    /// <summary>The spec of that method, with the keys that the question fills in.</summary>
    public string SpecFor(string spec) => Questions.FilledIn(spec, AsAsked).Spec;

    public void Note(string sentence) => notes.Add(sentence);

    /// <summary>Whether so many calls on runs of a length would take minutes.</summary>
    public bool IsTooSlow(int length, int calls, bool inParallel) =>
        !IsBuiltIn && Pace.IsTooSlow(length * Columns, (double)calls / (inParallel ? Options.Threads : 1));

    /// <summary>So many trials at the standard depth, scaled to the chosen one.</summary>
    public int Trials(int standard) => Options.Depth switch
    {
        Depth.Quick => standard / 5,
        Depth.Thorough => standard * 10,
        _ => standard,
    };

    /// <summary>One run of a scenario. The same <paramref name="draw"/> gives the same run.</summary>
    public double[] Draw(string scenario, int length, int draw = 0) =>
        ScenarioOf(scenario).Sample(length, InputSeed, FirstTrial + draw).Values.ToArray();

    /// <summary>A scenario is made once, since its truth may take time.</summary>
    public Scenario ScenarioOf(string spec) =>
        scenarios.TryGetValue(spec, out var known) ? known : scenarios[spec] = ScenarioCatalog.All.Create(spec);

    /// <summary>An input with a run of a scenario in each column.</summary>
    public double[] DrawColumns(string scenario, int rows, int draw = 0) =>
        [.. Enumerable.Range(0, Columns).SelectMany(column => Draw(scenario, rows, draw * Columns + column))];

    /// <summary>An input of mildly correlated values of about unit spread. They are multiples of 2⁻²⁰, so that adding
    /// 10⁹ loses no bit.</summary>
    public double[] Ordinary(int? rows = null, int draw = 0) => InputFrom(
        Draw("ar1:phi=0.3", (rows ?? OrdinaryLength) * Checking.ValueColumns, draw)
            .Select(x => Math.ScaleB(Math.Round(Math.ScaleB(x, 20)), -20)));

    /// <summary>Values of the process, with whatever else the candidate is given beside them.</summary>
    public double[] InputFrom(IEnumerable<double> values) => Checking.InputFrom([.. values.Select(Target.Placed)]);

    /// <summary>The usual estimate from an input.</summary>
    public double Average(double[] x) => Given.Average(new(x, Columns));

    /// <summary>A built-in's answer in the candidate's kind; null if it has none that is worth comparing.</summary>
    public Reply? AnswerOf(Method builtIn, double[] x)
    {
        try
        {
            return Kind.Restate(builtIn, Checking.SampleOf(x), Options.Level);
        }
        catch (CannotEstimateException)
        {
            return null;
        }
    }

    /// <summary>Whether a built-in answers the same question, in a way that can be compared.</summary>
    public bool IsComparableWith(Method builtIn) =>
        builtIn.Given.Checking == Checking && builtIn.Target == Target && Kind.CanRestate(builtIn);

    public Reply Ask(double[] x) => Ask(x, Options.Level);

    public Reply Ask(double[] x, double level) => Ask(Checking.SampleOf(x), level);

    public Reply Ask(MatrixSample sample, double level)
    {
        try
        {
            var start = Stopwatch.GetTimestamp();
            var reply = Method.Ask(sample, level);
            Pace.Record(sample.Matrix.Values.Length, Stopwatch.GetElapsedTime(start));
            return reply;
        }
        catch (CannotEstimateException refusal)
        {
            return new() { Fault = Fault.Refused, Message = refusal.Message.TrimEnd('.') };
        }
        catch (CandidateException failure)
        {
            return new() { Fault = failure.Fault, Message = failure.Message.TrimEnd('.') };
        }
    }
}
