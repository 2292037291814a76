using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Targets;
using SimOracle.Workers;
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
                return CaseProblem.UnlessRefusal(reply);
            if (candidate.Kind.EffectiveSize(reply.Size, n) is { } size)
            {
                if (size <= n / 10.0)
                    return null;
                return CaseProblem.Fail(
                    $"a stuck chain gets an effective size of {size:G6} from {n} values; expected none.");
            }
            var error = Math.Pow(reply.Sizes.Max(Math.Abs), 1.0 / candidate.Kind.UnitPower);
            var centre = candidate.Target is VarianceTarget or SdTarget ? 0 : candidate.Average(x);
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
            if (reply.Fault == Fault.Refused && x.Distinct().Count() > 2)
                candidate.Note("It refuses some runs with strong negative correlation (ar1:phi=-0.9).");
            if (!reply.IsAnswer)
                return CaseProblem.UnlessRefusal(reply);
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
                return CaseProblem.UnlessRefusal(reply);
            var (error, naive) = (reply.StandardError, Naive(x));

            // Student's t on less than one degree of freedom is honestly as wide as it likes.
            if (error / naive > 1e-2 && (error / naive < 1e3 || candidate.Kind.UsesLevel))
                return null;
            var got = Invariant($"got {reply}, a standard error of {error:G3}");
            return CaseProblem.Fail($"expected a standard error near {naive:G3} or a refusal; {got}.");
        }

        double[] values = [0.31, 1.13, 2.71, 1.97, 3.53, 2.39, 4.19, 4.57, 3.07, 5.81, 4.73, 6.29, 5.17, 7.43, 6.61];
        var opening = string.Join(", ", values[..3].Select(x => Invariant($"{x}")));
        Case First(int count) => new($"{count} values ({opening}{(count > 3 ? ", …" : "")})", values[..count], Judge);
        return new("Very short series are refused, or get a sensible answer.", [First(3), First(7), First(15)]);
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

        // Under strong correlation, a sum that the NaN ends early is several times too small.
        var rows = candidate.OrdinaryLength;
        var whole = candidate.Given.ShowsEachValue && candidate.Target.Flag is not null
            ? candidate.DrawColumns("ar1:phi=0.8", rows)
            : candidate.Ordinary();
        if (candidate.Checks.Contains(CheckName.Shift))
            whole = candidate.Checking.Moved(whole, 1, 100);
        CaseProblem? JudgeHoled(Reply reply, int place)
        {
            // Leaving out one of a few chains may change the spread of their means by any factor.
            if (candidate.Ask(whole) is not { IsAnswer: true } full
                || (candidate.Checking.DegreesBetweenRuns < 9 && candidate.Kind.UnitPower > 0))
                return null;
            var most = Math.Log(candidate.Columns == 1 || candidate.Kind.UnitPower == 0 ? 2 : 9);
            bool IsNear(Reply other) =>
                other.IsAnswer && Math.Abs(candidate.Kind.Caution(reply) - candidate.Kind.Caution(other)) < most;
            return IsNear(full)
                || (candidate.Columns == 1 && IsNear(candidate.Ask([.. whole[..place], .. whole[(place + 1)..]])))
                ? null
                : CaseProblem.Fail($"it should refuse, or give about {full} as without the NaN, but it gives {reply}.");
        }

        Case Holed(string where, int place) => new(
            $"one NaN {where}", [.. whole.Select((value, i) => i == place ? double.NaN : value)],
            x => Judge(x, reply => JudgeHoled(reply, place)));
        return new("Missing values are refused or left out.",
        [
            new("100 NaNs",
                candidate.InputFrom(Enumerable.Repeat(double.NaN, 100 * candidate.Checking.ValueColumns)),
                x => Judge(x, reply => CaseProblem.Fail($"expected a refusal, got {reply}."))),
            Holed("in the middle", rows / 2),
            Holed("at the start", 0),
            Holed("after a third", rows / 3),
            Holed("at the end", rows * candidate.Checking.ValueColumns - 1),
        ]);
    }

    /// <summary>A sampler that rejects every move for a while is common. Code that divides by the variance of a part
    /// of the run then meets 0/0, which shows as a leap when the part is made to move by a hair.</summary>
    public static Cases Stuck(CheckedCandidate candidate)
    {
        Case Part(string name, string scenario, double from, double to)
        {
            var moving = candidate.Draw(scenario, 2000);
            double[] Damped(double factor) =>
                [.. moving.Select(
                    (value, i) => i >= from * moving.Length && i < to * moving.Length ? factor * value : value)];
            return new(name, Damped(0), x =>
            {
                var (stuck, nearly) = (candidate.Ask(x), candidate.Ask(Damped(1e-4)));
                if (!stuck.IsAnswer || !nearly.IsAnswer)
                    return CaseProblem.UnlessRefusal(stuck.IsAnswer ? nearly : stuck);
                var leap = 2 * Math.Log(stuck.StandardError / nearly.StandardError);
                return !(Math.Abs(leap) > Math.Log(1.5)) ? null : new(
                    leap < 0 ? Status.Fail : Status.Warn,
                    $"it returns {stuck}. If that part moves by a ten-thousandth, it returns {nearly}.");
            });
        }

        return new("A stretch of equal values does no harm.",
        [
            Part("the first half stuck at 0", "ar1:phi=0.8", 0, 0.5),
            Part("the second half stuck at 0", "ar1:phi=0.8", 0.5, 1),
            Part("the first half stuck at 0, and the rest independent", "normal", 0, 0.5),
        ]);
    }

    private static double Naive(double[] x) => Math.Sqrt(Moments.Variance(x) / x.Length);
}
