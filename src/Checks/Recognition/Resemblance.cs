namespace SimOracle.Harness.Checks.Recognition;

/// <summary>The candidate's answer on one input of a probe.</summary>
internal sealed record ProbeAnswer(Probe Probe, double[] Input, Reply Reply);

/// <summary>How nearly a candidate's answers on the probes are those of one built-in method.</summary>
internal sealed class Resemblance
{
    /// <summary>Two methods, or two batchings, may coincide at one length or on a few inputs. A copy gives the same
    /// answer at so many lengths. It also does on this share of the inputs, or on all whose halves have equal means,
    /// or it tracks the method elsewhere. Counts coincide more easily.</summary>
    private const double LeastLengths = 3, LeastShare = 1.0 / 3, LeastShareOfCounts = 0.7;

    /// <summary>From run to run an estimate varies by 10 to 20%, and two different methods differ by over 3%.
    /// </summary>
    private const double MostScatter = 0.015;

    private readonly Examination exam;

    public Resemblance(Examination exam, string spec, Method method, IEnumerable<ProbeAnswer> answers)
    {
        (this.exam, Spec, Method) = (exam, spec, method);
        Pairs = [.. answers.Select(Pair).OfType<AnswerPair>()];
        var telling = Pairs.Where(pair => exam.Kind.IsTelling(pair.Expected, pair.Input)).ToList();
        var typical = Pairs.Where(pair => pair.Probe.IsTypical).GroupBy(pair => pair.Probe, pair => pair.Gap).ToList();
        Scatter = typical.Count(gaps => gaps.Count() > 1) < 3 || exam.Kind.IsWhole ? double.PositiveInfinity
            : Math.Sqrt(typical.Where(gaps => gaps.Count() > 1).Average(gaps => Moments.Variance([.. gaps])));
        var same = telling.FindAll(pair => pair.IsSame);
        var quiet = telling.FindAll(pair => pair.Probe.HasEqualMeans);
        var isOften = same.Count >= (exam.Kind.IsWhole ? LeastShareOfCounts : LeastShare) * telling.Count;
        var isAtManyLengths = exam.Kind.IsWhole || same.DistinctBy(pair => pair.Input.Length).Count()
            >= Math.Min(LeastLengths, telling.DistinctBy(pair => pair.Input.Length).Count());
        IsSometimesSame = same.DistinctBy(pair => pair.Expected.Size).Count() >= LeastLengths && isAtManyLengths
            && (isOften || Tracks || (quiet.Count > 0 && quiet.TrueForAll(pair => pair.IsSame)));
    }

    public string Spec { get; }

    public Method Method { get; }

    /// <summary>The inputs on which both gave a number.</summary>
    public IReadOnlyList<AnswerPair> Pairs { get; }

    /// <summary>Whether it is this method on some inputs at least.</summary>
    public bool IsSometimesSame { get; }

    /// <summary>How much the gap between the two varies from one typical run to the next.</summary>
    public double Scatter { get; }

    /// <summary>Whether the two rise and fall together from run to run.</summary>
    public bool Tracks => Scatter < MostScatter;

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
