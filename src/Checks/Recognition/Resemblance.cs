using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Examining;
using SimOracle.Harness.Methods;
using SimOracle.Workers;

namespace SimOracle.Harness.Checks.Recognition;

/// <summary>The candidate's answer on one input of a probe.</summary>
internal sealed record ProbeAnswer(Probe Probe, double[] Input, Reply Reply);

/// <summary>How nearly a candidate's answers on the probes are those of one built-in method.</summary>
internal sealed class Resemblance
{
    /// <summary>So many different answers are not shared by chance.</summary>
    private const int LeastShared = 3;

    /// <summary>From run to run an estimate varies by 10 to 20%, and two different methods differ by over 3%.
    /// </summary>
    private const double MostScatter = 0.015;

    private readonly Examination exam;

    public Resemblance(Examination exam, string spec, Method method, IEnumerable<ProbeAnswer> answers)
    {
        (this.exam, Spec, Method) = (exam, spec, method);
        Pairs = [.. answers.Select(Pair).OfType<AnswerPair>()];
        var telling = Pairs.Where(pair => exam.Kind.IsTelling(pair.Expected, pair.Input)).ToList();
        Shared = telling.Where(pair => pair.IsSame).DistinctBy(pair => pair.Expected.Size).Count();
        IsSometimesSame = Shared >= LeastShared
            && (!exam.Kind.IsWhole || telling.Count(pair => pair.IsSame) >= 0.7 * telling.Count);
        var typical = Pairs.Where(pair => pair.Probe.IsTypical).GroupBy(pair => pair.Probe, pair => pair.Gap).ToList();
        Scatter = typical.Count(gaps => gaps.Count() > 1) < 3 || exam.Kind.IsWhole ? double.PositiveInfinity
            : Math.Sqrt(typical.Where(gaps => gaps.Count() > 1).Average(gaps => Moments.Variance([.. gaps])));
    }

    public string Spec { get; }

    public Method Method { get; }

    /// <summary>The inputs on which both gave a number.</summary>
    public IReadOnlyList<AnswerPair> Pairs { get; }

    /// <summary>How many different, telling answers they share.</summary>
    public int Shared { get; }

    /// <summary>Whether it is this method on some inputs at least.</summary>
    public bool IsSometimesSame { get; }

    /// <summary>How much the gap between the two varies from one typical run to the next.</summary>
    public double Scatter { get; }

    /// <summary>Whether the two rise and fall together from run to run.</summary>
    public bool Tracks => Scatter < MostScatter;

    /// <summary>The correlation of their answers on typical runs.</summary>
    public double Correlation
    {
        get
        {
            var typical = Pairs.Where(pair => pair.Probe.IsTypical && pair.Reply.IsAnswer).ToList();
            return typical.Count < 10 ? 0 : MathNet.Numerics.Statistics.Correlation.Pearson(
                typical.Select(pair => exam.Kind.Caution(pair.Reply)),
                typical.Select(pair => exam.Kind.Caution(pair.Expected)));
        }
    }

    /// <summary>Null if either refuses: a refusal of hard data is for other checks to judge.</summary>
    public AnswerPair? Pair(ProbeAnswer answer)
    {
        var (probe, x, reply) = answer;
        if (reply.Fault is not (null or Fault.Impossible) || exam.AnswerOf(Method, x) is not { } expected)
            return null;
        var kind = exam.Kind;
        if (!double.IsFinite(kind.Caution(expected)))
            return null;
        var gap = reply.IsAnswer ? kind.Caution(reply) - kind.Caution(expected) : double.NegativeInfinity;
        return new(probe, x, reply, expected, gap, reply.IsAnswer && kind.IsSame(reply, expected, x.Length));
    }
}

/// <summary>The answers of the candidate and of a built-in method on one input.</summary>
/// <param name="Probe">The kind of input.</param>
/// <param name="Input">The data.</param>
/// <param name="Reply">The candidate's answer.</param>
/// <param name="Expected">The built-in's.</param>
/// <param name="Gap">How much more cautious the candidate is, on a log scale.</param>
/// <param name="IsSame">Whether they agree to the digits that a program prints.</param>
internal sealed record AnswerPair(Probe Probe, double[] Input, Reply Reply, Reply Expected, double Gap, bool IsSame);
