namespace SimOracle.Harness.Checks.Mixing;

/// <summary>Makes chains that have not mixed, and reads the answers on them.</summary>
internal static class OddChains
{
    /// <summary>An eighth of the chains is odd, so that their weight does not fade as the chains grow many.</summary>
    public static int Count(Examination exam) => Math.Max(1, exam.Columns / 8);

    /// <summary>An ordinary input, with the odd chains from <paramref name="first"/> multiplied and shifted.</summary>
    public static double[] With(Examination exam, double[] x, int first, double factor, double shift) =>
    [
        .. x.Select((value, i) => i / exam.OrdinaryLength - first is >= 0 and var place && place < Count(exam)
            ? factor * value + shift
            : value),
    ];

    /// <summary>Null if R-hat raises its alarm.</summary>
    public static CaseProblem? Alarm(Examination exam, double[] x, Status otherwise) => exam.Ask(x) switch
    {
        { IsAnswer: false } reply => CaseProblem.NoAnswer(reply, hard: true),
        { Size: > RHatMethod.UsualLimit } => null,
        var reply => new(otherwise, Invariant($"R-hat should be above {RHatMethod.UsualLimit}, but it is {reply}.")),
    };

    public static double EffectiveSize(Examination exam, Reply reply, int count) =>
        exam.Kind.EffectiveSize(reply.Size, count)!.Value;
}
