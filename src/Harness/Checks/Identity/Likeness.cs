using SimOracle.Estimators;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Checks.Deterministic;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Checks.Identity;

/// <summary>Tests a candidate's claim to be a built-in method, by comparing the two on the same data.</summary>
internal sealed class Likeness
{
    private const double Rounding = 1e-8, FewDigits = 1e-4;

    private readonly CheckedCandidate candidate;
    private readonly Method method;
    private readonly string spec;

    public Likeness(CheckedCandidate candidate, string spec)
    {
        (this.candidate, this.spec, method) = (candidate, spec, candidate.BuiltIn(spec));
        var isSameQuestion = method.Given.Checking == candidate.Checking && method.Target == candidate.Target;
        if (!isSameQuestion || !candidate.Kind.CanRestate(method))
        {
            throw new InputException(
                $"--like {spec} gives no answer to compare with {candidate.Kind.Name} from {candidate.Given.Noun}.");
        }
    }

    public Finding Check(string name)
    {
        double[] Drawn(string scenario, int rows) =>
            candidate.InputFrom(candidate.Draw(scenario, rows * candidate.Checking.ValueColumns));
        var ramp = Enumerable.Range(0, 101 * candidate.Checking.ValueColumns).Select(i => (double)i);
        List<Case> cases =
        [
            Case("ordinary data", Equivariance.Input(candidate)),
            Case("a ramp of 101 values", candidate.InputFrom(ramp)),
            Case("a prime length", Drawn("ar1:phi=0.9", 1151)),
            Case("negative correlation", Drawn("ar1:phi=-0.5", 1024)),
            Case("queueing delays", Drawn("mm1:rho=0.5", 4097)),
            Case("a long run", candidate.Ordinary(candidate.Checking.RunLength(70_001))),
        ];
        cases.RemoveAll(item => Expected(item.Input) is null);
        return cases.Count == 0
            ? throw new InputException($"--like {spec} gives no answer of this kind on any test input.")
            : new Cases($"It agrees with {spec} to rounding error.", cases).Run(name, candidate);
    }

    private Case Case(string name, double[] input) => new(name, input, Judge, Shrinks: true);

    private CaseProblem? Judge(double[] x)
    {
        if (Expected(x) is not { } expected)
            return null;
        var reply = candidate.Ask(x);
        if (!reply.IsAnswer)
            return CaseProblem.NoAnswer(reply, hard: x.Length < candidate.Checking.Rows);
        var divisors = Math.Pow(1 - 1.0 / x.Length, candidate.Kind.VariancePower);
        var distance = Math.Min(
            reply.DistanceFrom(expected), reply.DistanceFrom(expected with { Sizes = [expected.Size * divisors] }));
        if (distance <= Rounding
            || Math.Abs(reply.Size - expected.Size) < Math.Min(candidate.Kind.Negligible, Rounding))
            return null;
        var hint = distance < FewDigits ? " Does it print all 17 digits?" : "";
        var ratio = reply.Size / expected.Size;
        return CaseProblem.Fail($"{spec} gives {expected}; got {reply}, {ratio:G9} times as large.{hint}");
    }

    /// <summary>The built-in's answer in the candidate's kind; null if it has none that is worth comparing.</summary>
    private Reply? Expected(double[] x)
    {
        try
        {
            return candidate.Kind.Restate(method, candidate.Checking.SampleOf(x), candidate.Options.Level);
        }
        catch (CannotEstimateException)
        {
            return null;
        }
    }
}
