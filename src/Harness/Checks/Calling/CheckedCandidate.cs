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
    /// <summary>The length of the inputs of the deterministic checks.</summary>
    public const int Length = 2000;

    /// <summary>Far past the trials of any statistical check, so that the two kinds share no data.</summary>
    private const long FirstTrial = 1_000_000_000;

    private readonly Candidate candidate;

    public CheckedCandidate(Candidate candidate, CheckOptions options)
    {
        (this.candidate, Options) = (candidate, options);
        StudyLimits.CheckLevel(options.Level);
        var isCheckable = !IsBuiltIn || Method is { Given: OneRun, Target: MeanTarget or QuantileTarget };
        Kind = (isCheckable ? candidate.Kind : null) ?? throw new InputException(
            $"check takes methods for the mean, a quantile or the warm-up of one run. Measure {Name} with study.");
        Checks =
            [.. Target.Checks(Kind.Checks).Concat(options.Like is null ? [] : [CheckName.Like]).Distinct().Order()];
    }

    public CheckOptions Options { get; }

    public string Name => candidate.Name;

    public bool IsBuiltIn => candidate.Function is null;

    public IEnumerable<string> Habits => candidate.Function?.Habits ?? [];

    public Method Method => candidate.Method;

    public Shape Given => Method.Given;

    public Target Target => Method.Target;

    public AnswerKind Kind { get; }

    public IReadOnlyList<CheckName> Checks { get; }

    public int Columns => Given.Columns;

    /// <summary>The length of an input on which every sound method answers.</summary>
    public int OrdinaryLength => Math.Max(Length, Target.LeastLength);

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

    /// <summary>Mildly correlated values of about unit spread, for each column. They are multiples of 2⁻²⁰, so that
    /// adding 10⁹ loses no bit.</summary>
    public double[] Ordinary(int length = Length, int draw = 0) =>
        [.. Draw("ar1:phi=0.3", length * Columns, draw).Select(x => Math.ScaleB(Math.Round(Math.ScaleB(x, 20)), -20))];

    public Reply Ask(double[] x) => Ask(x, Options.Level);

    public Reply Ask(double[] x, double level)
    {
        try
        {
            return Method.Ask(Given.SampleOf(x), level);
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
