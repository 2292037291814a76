using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;

namespace SimOracle.Harness.Checks;

/// <summary>
/// The candidate being checked: one way to call it whatever its kind, and the seeded data to call it on.
/// </summary>
internal sealed class Subject
{
    /// <summary>The length of the inputs of the deterministic checks.</summary>
    public const int Length = 2000;

    /// <summary>Far past the trials of any statistical check, so that the two kinds share no data.</summary>
    private const long FirstTrial = 1_000_000_000;

    public Subject(Candidate candidate, CheckOptions options)
    {
        (Candidate, Options) = (candidate, options);
        StudyLimits.CheckLevel(options.Level);
        Kind = candidate.Options.Returns ?? candidate.Method switch
        {
            IntervalMethod { Input: Input.Series, Target: null } => Returns.Interval,
            IntervalMethod { Input: Input.Series, Target.Quantile: not null } => Returns.QuantileInterval,
            WarmUpMethod => Returns.Truncation,
            TestMethod => Returns.PValue,
            _ => throw new InputException(
                "check takes methods for the mean, a quantile or the warm-up of one run. "
                + $"Measure {candidate.Name} with study."),
        };
    }

    public Candidate Candidate { get; }

    public CheckOptions Options { get; }

    public Returns Kind { get; }

    /// <summary>The probability whose quantile it estimates, if it does.</summary>
    public double? Quantile => (Candidate.Method as IntervalMethod)?.Target?.Quantile;

    public int Columns => Kind == Returns.Covariance ? 2 : 1;

    /// <summary>Whether it gives an error bar for the mean of one output.</summary>
    public bool GivesErrorBar => Kind <= Returns.Iact;

    public bool JudgesStart => Kind is Returns.Truncation or Returns.PValue;

    public bool UsesLevel => Kind is Returns.Interval or Returns.HalfWidth or Returns.QuantileInterval;

    /// <summary>The power of the data's unit that its answer is in.</summary>
    public int Power => Kind switch
    {
        Returns.Ess or Returns.Iact or Returns.Truncation or Returns.PValue => 0,
        Returns.Tavc or Returns.VarianceOfMean or Returns.Covariance => 2,
        _ => 1,
    };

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
            return Candidate.Function is { } function
                ? Read(function.Call(x, Columns, level), x, level)
                : AskBuiltIn(x, level);
        }
        catch (CannotEstimateException) when (Kind == Returns.Truncation)
        {
            return new() { Sizes = [x.Length] };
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

    private Reply AskBuiltIn(double[] x, double level) => Candidate.Method switch
    {
        WarmUpMethod rule => new() { Sizes = [rule.Truncation(new SeriesSample(x))] },
        TestMethod test => new() { Sizes = [test.PValue(new SeriesSample(x))] },
        var method => OfInterval(((IntervalMethod)method).Answer(new SeriesSample(x), level), level),
    };

    private Reply Read(double[] numbers, double[] x, double level)
    {
        if (Kind == Returns.Truncation)
            return new() { Sizes = [Answers.Truncation(numbers, x.Length)] };
        if (Kind == Returns.PValue)
            return new() { Sizes = [Answers.PValue(numbers)] };
        if (Kind == Returns.Covariance)
            return new() { Sizes = Answers.Matrix(numbers, Columns) };
        var reply = OfInterval(Answers.ErrorBar(Kind, numbers, x, level), level);
        return numbers is [var only] ? reply with { Sizes = [only], Centre = double.NaN } : reply;
    }

    private static Reply OfInterval(IntervalAnswer answer, double level) => new()
    {
        Sizes = [answer.Interval.HalfWidth],
        Centre = answer.Interval.Lower / 2 + answer.Interval.Upper / 2,
        StandardError = answer.Interval.HalfWidth / CriticalValue.Normal(level),
    };
}
