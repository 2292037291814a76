using SimOracle.Estimators;
using SimOracle.Harness.Answers;
using SimOracle.Harness.Calls;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Checks.Calling;

/// <summary>The candidate that is being checked, with the checks that it gets and the seeded data to call it on.
/// </summary>
internal sealed class CheckedCandidate
{
    /// <summary>Far past the trials of any statistical check, so that the two kinds share no data.</summary>
    private const long FirstTrial = 1_000_000_000;

    private readonly Candidate candidate;

    public CheckedCandidate(Candidate candidate, CheckOptions options)
    {
        (this.candidate, Options) = (candidate, options);
        StudyLimits.CheckLevel(options.Level);
        Kind = candidate.Kind ?? throw new InputException(
            $"{Name} gives an estimate with no error bar, so there is no claim to check. Measure it with study.");
        Checking = Given.Checking;
        Checks =
            [.. Method.Checks(Kind.Checks).Concat(options.Like is null ? [] : [CheckName.Like]).Distinct().Order()];
    }

    public CheckOptions Options { get; }

    public string Name => candidate.Name;

    public bool IsBuiltIn => candidate.Function is null;

    public IEnumerable<string> Habits => candidate.Function?.Habits ?? [];

    /// <summary>The options that state its question, as a result records them.</summary>
    public string? Question => candidate.Question;

    public Method Method => candidate.Method;

    public Shape Given => Method.Given;

    public Target Target => Method.Target;

    public AnswerKind Kind { get; }

    public IReadOnlyList<CheckName> Checks { get; }

    public ShapeChecking Checking { get; }

    public int Columns => Checking.Columns;

    /// <summary>The length of an input on which every sound method answers.</summary>
    public int OrdinaryLength => Math.Max(Checking.Rows, Method.LeastLength);

    /// <summary>A built-in method, asked the same question.</summary>
    public Method BuiltIn(string spec) => Questions.BuiltIn(spec, candidate.Options);

    public void Start() => candidate.Start();

    /// <summary>So many trials at the standard depth, scaled to the chosen one.</summary>
    public int Trials(int standard) => Options.Depth switch
    {
        Depth.Quick => standard / 5,
        Depth.Thorough => standard * 10,
        _ => standard,
    };

    /// <summary>One run of a scenario. The same <paramref name="draw"/> gives the same run.</summary>
    public double[] Draw(string scenario, int length, int draw = 0) =>
        ScenarioCatalog.All.Create(scenario).Sample(length, Options.Seed, FirstTrial + draw).Values.ToArray();

    /// <summary>An input of mildly correlated values of about unit spread. They are multiples of 2⁻²⁰, so that adding
    /// 10⁹ loses no bit.</summary>
    public double[] Ordinary(int? rows = null, int draw = 0) => InputFrom(
        Draw("ar1:phi=0.3", (rows ?? OrdinaryLength) * Checking.ValueColumns, draw)
            .Select(x => Math.ScaleB(Math.Round(Math.ScaleB(x, 20)), -20)));

    /// <summary>Values of the process, with whatever else the candidate is given beside them.</summary>
    public double[] InputFrom(IEnumerable<double> values) => Checking.InputFrom([.. values.Select(Target.Placed)]);

    /// <summary>The usual estimate from an input.</summary>
    public double Average(double[] x) => Given.Average(new(x, Columns));

    public Reply Ask(double[] x) => Ask(x, Options.Level);

    public Reply Ask(double[] x, double level)
    {
        try
        {
            return Method.Ask(Checking.SampleOf(x), level);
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
