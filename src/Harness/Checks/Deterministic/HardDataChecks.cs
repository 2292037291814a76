using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Calls;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Targets;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>Inputs on which a refusal is excusable, and a confident wrong number is not.</summary>
internal static class HardDataChecks
{
    public static Cases Constant(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var (reply, n) = (candidate.Ask(x), x.Length);
            if (!reply.IsAnswer)
                return reply.Fault == Fault.Refused ? null : CaseProblem.NoAnswer(reply, hard: true);
            if (candidate.Kind.EffectiveSize(reply.Size, n) is { } size)
            {
                if (size <= n / 10.0)
                    return null;
                return CaseProblem.Fail(
                    $"a stuck chain gets an effective size of {size:G6} from {n} values; expected none.");
            }
            var error = Math.Pow(reply.Sizes.Max(Math.Abs), 1.0 / candidate.Kind.UnitPower);
            var centre = candidate.Target is VarianceTarget ? 0 : candidate.Average(x);
            return error <= 1e-6 && !(Math.Abs(reply.Centre - centre) > 1e-6)
                ? null
                : CaseProblem.Fail($"expected no error, got {reply}.");
        }

        double[] Repeated(double value, int rows) =>
            candidate.InputFrom(Enumerable.Repeat(value, rows * candidate.Checking.ValueColumns));
        return new("A constant series is refused, or gets no error and no effective size.",
        [
            new("100 zeros", Repeated(0, 100), Judge),
            new("1000 values of 0.1", Repeated(0.1, 1000), Judge),
        ]);
    }

    public static Cases Alternating(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var reply = candidate.Ask(x);
            if (!reply.IsAnswer)
                return CaseProblem.NoAnswer(reply, hard: true);
            var (error, naive) = (reply.StandardError, Naive(x));
            return error > 3 * naive
                ? CaseProblem.Warn(
                    $"the error should be below that of independent values, {naive:G4}; it is {error:G4}.")
                : null;
        }

        return new("Strong negative correlation gives no negative variance.",
        [
            new("0, 1, 0, 1, … (1000 values)", [.. Enumerable.Range(0, 1000).Select(i => i % 2.0)], Judge),
            new("0, 1, 0, 1, … (1001 values)", [.. Enumerable.Range(0, 1001).Select(i => i % 2.0)], Judge),
            .. Enumerable.Range(1, 3).Select(draw =>
                new Case($"ar1:phi=-0.9, run {draw}", candidate.Draw("ar1:phi=-0.9", 1000, draw), Judge)),
        ]);
    }

    /// <summary>
    /// The inputs are fixed, and rise, so that no sound method finds a variance of zero in them by chance.
    /// </summary>
    public static Cases Tiny(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var reply = candidate.Ask(x);
            if (!reply.IsAnswer)
                return CaseProblem.NoAnswer(reply, hard: true);
            var (error, naive) = (reply.StandardError, Naive(x));
            if (error / naive is > 1e-2 and < 1e3)
                return null;
            // Student's t on less than one degree of freedom is honestly that large.
            if (candidate.Kind.UsesLevel && error > naive)
                return CaseProblem.Warn($"it gives {reply}, which says nothing.");
            var got = Invariant($"got {reply}, a standard error of {error:G3}");
            return CaseProblem.Fail($"expected a standard error near {naive:G3} or a refusal; {got}.");
        }

        double[] values = [0.31, 1.13, 2.71, 1.97, 3.53, 2.39, 4.19, 4.57, 3.07, 5.81, 4.73, 6.29, 5.17, 7.43, 6.61];
        var opening = string.Join(", ", values[..3].Select(x => Invariant($"{x}")));
        Case First(int count) => new($"{count} values ({opening}{(count > 3 ? ", …" : "")})", values[..count], Judge);
        return new("Very short series get a sensible answer.", [First(3), First(7), First(15)]);
    }

    /// <summary>Refusing is right here. So is leaving a missing value out.</summary>
    public static Cases Missing(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x, Func<Reply, CaseProblem?> ofAnswer) => candidate.Ask(x) switch
        {
            { IsAnswer: true } reply => ofAnswer(reply),
            { Fault: Fault.Hung or Fault.Died } reply => CaseProblem.NoAnswer(reply, hard: true),
            { Fault: Fault.Impossible } reply => CaseProblem.Warn($"expected a refusal, but {reply}."),
            _ => null,
        };

        var whole = candidate.Ordinary();
        if (candidate.Checks.Contains(CheckName.Shift))
            whole = candidate.Checking.Moved(whole, 1, 100);
        var holed = whole.Select((value, i) => i == candidate.Checking.Rows / 2 ? double.NaN : value).ToArray();
        CaseProblem? JudgeHoled(Reply reply)
        {
            // Leaving out one of a few chains may change the spread of their means by any factor.
            if (candidate.Ask(whole) is not { IsAnswer: true } full || candidate.Checking.DegreesBetweenRuns < 9)
                return null;
            return Math.Pow(reply.Size / full.Size, candidate.Kind.UnitPower == 1 ? 1 : 0.5) is > 1 / 3.0 and < 3
                ? null
                : CaseProblem.Fail($"expected a refusal or about {full}, got {reply}.");
        }

        return new("Missing values are refused or left out.",
        [
            new("100 NaNs", candidate.InputFrom(Enumerable.Repeat(double.NaN, 100 * candidate.Checking.ValueColumns)),
                x => Judge(x, reply => CaseProblem.Fail($"expected a refusal, got {reply}."))),
            new("one NaN among ordinary values", holed, x => Judge(x, JudgeHoled)),
        ]);
    }

    private static double Naive(double[] x) => Math.Sqrt(Moments.Variance(x) / x.Length);
}
