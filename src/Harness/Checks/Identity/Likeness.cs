using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks.Deterministic;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Checks.Identity;

/// <summary>Tests a candidate's claim to be a built-in method, by comparing the two on the same data.</summary>
internal sealed class Likeness
{
    private const double Rounding = 1e-8, FewDigits = 1e-4;

    private readonly Subject subject;
    private readonly Method method;
    private readonly string spec;

    public Likeness(Subject subject, string spec)
    {
        (this.subject, this.spec, method) = (subject, spec, EstimatorCatalog.All.Create(spec));
        var comparable = (subject.Kind, method) switch
        {
            (Returns.Truncation, WarmUpMethod) or (Returns.PValue, TestMethod) => true,
            (_, IntervalMethod { Input: Input.Series, Target: null }) => subject.GivesErrorBar,
            (_, IntervalMethod { Input: Input.Series, Target.Quantile: { } p }) => p == subject.Quantile,
            _ => false,
        };
        if (!comparable)
            throw new InputException($"--like {spec} gives no answer to compare with {Names.Of(subject.Kind)}.");
    }

    public Finding Check(string name)
    {
        List<Case> cases =
        [
            Case("ordinary data", Equivariance.Input(subject)),
            Case("a ramp of 101 values", [.. Enumerable.Range(0, 101).Select(i => (double)i)]),
            Case("a prime length", subject.Draw("ar1:phi=0.9", 1151)),
            Case("negative correlation", subject.Draw("ar1:phi=-0.5", 1024)),
            Case("queueing delays", subject.Draw("mm1:rho=0.5", 4097)),
            Case("a long run", subject.Ordinary(70_001)),
        ];
        cases.RemoveAll(item => Expected(item.Input) is null);
        return cases.Count == 0
            ? throw new InputException($"--like {spec} gives no answer of this kind on any test input.")
            : new Cases($"It agrees with {spec} to rounding error.", cases).Run(name, subject);
    }

    private Case Case(string name, double[] input) => new(name, input, Judge, Shrinks: true);

    private Problem? Judge(double[] x)
    {
        if (Expected(x) is not { } expected)
            return null;
        var reply = subject.Ask(x);
        if (!reply.IsAnswer)
            return Problem.NoAnswer(reply, hard: x.Length < Subject.Length);
        // An effective size or a correlation time may take the variance with either divisor.
        var power = subject.Kind switch { Returns.Ess => 1, Returns.Iact => -1, _ => 0 };
        var divisors = Math.Pow(1 - 1.0 / x.Length, power);
        var distance = Math.Min(
            reply.DistanceFrom(expected), reply.DistanceFrom(expected with { Sizes = [expected.Size * divisors] }));
        if (distance <= Rounding || (subject.Kind == Returns.PValue && Math.Abs(reply.Size - expected.Size) < Rounding))
            return null;
        var hint = distance < FewDigits ? " Does it print all 17 digits?" : "";
        var ratio = reply.Size / expected.Size;
        return Problem.Fail($"{spec} gives {expected}; got {reply}, {ratio:G9} times as large.{hint}");
    }

    /// <summary>The built-in's answer in the candidate's kind; null if it has none that is worth comparing.</summary>
    private Reply? Expected(double[] x)
    {
        var level = subject.Options.Level;
        if (method is not IntervalMethod interval)
            return new Subject(new(spec, method), subject.Options).Ask(x) is { IsAnswer: true } reply ? reply : null;
        try
        {
            var answer = interval.Answer(new SeriesSample(x), level);
            var (half, variance, df) = (answer.Interval.HalfWidth, Moments.Variance(x), answer.DegreesOfFreedom);
            var error = df > 0 ? half / CriticalValue.Student(level, df) : double.NaN;
            var size = subject.Kind switch
            {
                Returns.StandardError => error,
                Returns.VarianceOfMean => error * error,
                Returns.Tavc => answer.Tavc,
                Returns.Ess => x.Length * variance / answer.Tavc,
                Returns.Iact => answer.Tavc / variance,
                _ => half,
            };
            var hasEnds = subject.Kind is Returns.Interval or Returns.QuantileInterval;
            return double.IsFinite(size) && half * half > 1e-10 * variance
                ? new() { Sizes = [size], Centre = hasEnds ? answer.Interval.Lower + half : double.NaN }
                : null;
        }
        catch (CannotEstimateException)
        {
            return null;
        }
    }
}
