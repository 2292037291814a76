using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Candidates;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>Inputs on which a refusal is excusable, and a confident wrong number is not.</summary>
internal static class HardData
{
    public static Cases Constant(Subject subject)
    {
        Problem? Judge(double[] x)
        {
            var (reply, n) = (subject.Ask(x), x.Length);
            if (!reply.IsAnswer)
                return Problem.NoAnswer(reply, hard: true);
            if (subject.Kind is Returns.Ess or Returns.Iact)
            {
                var size = subject.Kind == Returns.Ess ? reply.Size : n / reply.Size;
                return size <= n / 10.0 ? null : Problem.Fail($"a stuck chain gets an effective size of {size:G6} from {n} values; expected none.");
            }
            return Math.Pow(reply.Sizes.Max(Math.Abs), 1.0 / subject.Power) <= 1e-6 && !(Math.Abs(reply.Centre - x[0]) > 1e-6)
                ? null
                : Problem.Fail($"expected no error, got {reply}.");
        }

        return new("A constant series gets no error and no effective size.",
        [
            new("100 zeros", new double[100 * subject.Columns], Judge),
            new("1000 values of 0.1", [.. Enumerable.Repeat(0.1, 1000 * subject.Columns)], Judge),
        ]);
    }

    public static Cases Alternating(Subject subject)
    {
        Problem? Judge(double[] x)
        {
            var reply = subject.Ask(x);
            return !reply.IsAnswer ? Problem.NoAnswer(reply, hard: true)
                : reply.StandardError > 3 * Naive(x)
                    ? Problem.Warn($"the error should be below that of independent values, {Naive(x):G4}; it is {reply.StandardError:G4}.")
                : null;
        }

        return new("Strong negative correlation gives no negative variance.",
        [
            new("0, 1, 0, 1, … (1000 values)", [.. Enumerable.Range(0, 1000).Select(i => i % 2.0)], Judge),
            new("0, 1, 0, 1, … (1001 values)", [.. Enumerable.Range(0, 1001).Select(i => i % 2.0)], Judge),
            .. Enumerable.Range(1, 3).Select(draw => new Case($"ar1:phi=-0.9, run {draw}", subject.Draw("ar1:phi=-0.9", 1000, draw), Judge)),
        ]);
    }

    /// <summary>The inputs are fixed, and rise, so that no sound method finds a variance of zero in them by chance.</summary>
    public static Cases Tiny(Subject subject)
    {
        double[] values = [0.31, 1.13, 2.71, 1.97, 3.53, 2.39, 4.19, 4.57, 3.07, 5.81, 4.73, 6.29, 5.17, 7.43, 6.61];
        return new("Very short series get a sensible answer.", ((int[])[3, 7, 15]).Select(count => new Case(
            $"{count} values ({string.Join(", ", values[..3].Select(x => FormattableString.Invariant($"{x}")))}{(count > 3 ? ", …" : "")})",
            values[..count],
            x => subject.Ask(x) is var reply && !reply.IsAnswer ? Problem.NoAnswer(reply, hard: true)
                : reply.StandardError / Naive(x) is > 1e-2 and < 1e3 ? null
                // Student's t on less than one degree of freedom is honestly that large.
                : subject.UsesLevel && reply.StandardError > Naive(x) ? Problem.Warn($"it gives {reply}, which says nothing.")
                : Problem.Fail($"expected a standard error near {Naive(x):G3} or a refusal; got {reply}, a standard error of {reply.StandardError:G3}."))));
    }

    /// <summary>Refusing is right here. So is leaving a missing value out.</summary>
    public static Cases Missing(Subject subject)
    {
        Problem? Judge(double[] x, Func<Reply, Problem?> ofAnswer) => subject.Ask(x) switch
        {
            { IsAnswer: true } reply => ofAnswer(reply),
            { Fault: Fault.Hung or Fault.Died } reply => Problem.NoAnswer(reply, hard: true),
            { Fault: Fault.Impossible } reply => Problem.Warn($"expected a refusal, but {reply}."),
            _ => null,
        };

        var whole = subject.Ordinary().Select(value => value + 100).ToArray();
        return new("Missing values are refused or left out.",
        [
            new("100 NaNs", [.. Enumerable.Repeat(double.NaN, 100 * subject.Columns)],
                x => Judge(x, reply => Problem.Fail($"expected a refusal, got {reply}."))),
            new("one NaN among ordinary values", [.. whole.Select((value, i) => i == Subject.Length / 2 ? double.NaN : value)],
                x => Judge(x, reply => subject.Ask(whole) is { IsAnswer: true } full
                    && Math.Pow(reply.Size / full.Size, subject.Power == 1 ? 1 : 0.5) is not (> 1 / 3.0 and < 3)
                        ? Problem.Fail($"expected a refusal or about {full}, got {reply}.")
                        : null)),
        ]);
    }

    private static double Naive(double[] x) => Math.Sqrt(Moments.Variance(x) / x.Length);
}
