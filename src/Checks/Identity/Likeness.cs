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
        if (!candidate.IsComparableWith(method))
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
        ];
        var longest = candidate.Checking.RunLength(70_001);
        if (!candidate.IsTooSlow(longest, calls: 1, inParallel: false))
            cases.Add(Case("a long run", candidate.Ordinary(longest)));
        if (candidate.Checks.Contains(CheckName.Identity))
            cases.AddRange(Branches());
        cases.RemoveAll(item => Expected(item.Input) is null);
        return cases.Count == 0
            ? throw new InputException($"--like {spec} gives no answer of this kind on any test input.")
            : new Cases($"It agrees with {spec} to rounding error.", cases).Run(name, candidate);
    }

    /// <summary>The probes, and short runs, in which the ends of a sum and of a half weigh most.</summary>
    private IEnumerable<Case> Branches() =>
        from probe in Probes.For(candidate).Concat(
            from rows in Enumerable.Range(24, 4)
            from scenario in (string[])["ar1:phi=0.9", "ar1:phi=-0.5"]
            select new Probe($"{rows} values of {scenario}", scenario, rows))
        from draw in Enumerable.Range(1, 3)
        select Case($"{probe.Name}, run {draw}", probe.Input(candidate, draw));

    private Case Case(string name, double[] input) => new(name, input, Judge, Shrinks: true);

    private CaseProblem? Judge(double[] x)
    {
        if (Expected(x) is not { } expected)
            return null;
        var reply = candidate.Ask(x);
        if (!reply.IsAnswer)
            return CaseProblem.UnlessRefusal(
                reply, mayRefuse: x.Length != candidate.OrdinaryLength * candidate.Columns);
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

    private Reply? Expected(double[] x) => candidate.AnswerOf(method, x);
}
