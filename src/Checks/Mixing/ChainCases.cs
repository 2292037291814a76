using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Checks.Deterministic;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Workers;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Mixing;

/// <summary>Whether an effective size or an R-hat answers to chains that have not mixed.</summary>
internal sealed class ChainCases(CheckedCandidate candidate, Recognition recognition)
{
    private const double Limit = RHatMethod.UsualLimit;

    private int Rows => candidate.OrdinaryLength;

    /// <summary>An eighth of the chains is odd, so that their weight does not fade as the chains grow many.</summary>
    private int OddCount => Math.Max(1, candidate.Columns / 8);

    /// <summary>The same chains twice over hold no more information, but no method can know that, and the chance
    /// in an estimate then cancels.</summary>
    public Cases MoreChains()
    {
        CaseProblem? Judge(double[] x)
        {
            var twice = new MatrixSample([.. x, .. x], 2 * candidate.Columns);
            var (before, after) = (candidate.Ask(x), candidate.Ask(twice, candidate.Options.Level));
            if (!before.IsAnswer || !after.IsAnswer)
                return CaseProblem.NoAnswer(before.IsAnswer ? after : before, hard: true);
            var (few, many) = (Size(before, x.Length), Size(after, 2 * x.Length));
            var seen = Invariant($"The effective size is {few:G5} from {candidate.Columns} chains");

            // With two chains, the spread between them falls by a third when each is given twice.
            return many / few is > 1.5 and < 3.2
                ? null
                : CaseProblem.Fail($"{seen}. From twice as many it should be about twice that, but it is {many:G5}.");
        }

        return new("The effective size grows with the number of chains.",
            [new("each chain given twice", candidate.Ordinary(), Judge)]);
    }

    /// <summary>One direction may leave a quantile's indicators as they were, so the lesser answer counts.</summary>
    public Cases Disagreement()
    {
        var mixed = candidate.Ordinary();
        CaseProblem? Judge(double[] x)
        {
            Reply[] replies = [candidate.Ask(mixed), candidate.Ask(x), candidate.Ask(Odd(mixed, 0, 3, -3))];
            if (Array.Find(replies, reply => !reply.IsAnswer) is { } failed)
                return CaseProblem.UnlessRefusal(failed);
            var (usual, least) = (Size(replies[0], x.Length), replies[1..].Min(reply => Size(reply, x.Length)));
            var text = Invariant($"when a chain is 3 sd away and 3 times as wide, the effective size is {least:G4}, ")
                + Invariant($"against {usual:G4} when all agree. It should fall by half at least.");
            return least < usual / 2 || recognition.Excuses(text) ? null : new(Status.Fail, text);
        }

        return new("The effective size falls when the chains disagree, or the notes say why not.",
            [new("chains that disagree", Odd(mixed, 0, 3, 3), Judge)]);
    }

    public Cases OddChain()
    {
        var mixed = candidate.Ordinary();
        Case At(int first) =>
            new($"chain {first + 1} shifted by 5 sd", Odd(mixed, first, 1, 5), x => Alarm(x, Status.Fail));
        CaseProblem? Rises(double[] x)
        {
            double[] shifts = [0.5, 1, 2];
            var replies = Array.ConvertAll(shifts, shift => candidate.Ask(Odd(x, 0, 1, shift)));
            if (Array.Find(replies, reply => !reply.IsAnswer) is { } failed)
                return CaseProblem.NoAnswer(failed, hard: false);
            return replies[0].Size < replies[1].Size && replies[1].Size < replies[2].Size ? null : CaseProblem.Fail(
                $"R-hat should rise, but at 0.5, 1 and 2 sd it is {replies[0]}, {replies[1]} and {replies[2]}.");
        }

        var places = Enumerable.Range(0, (candidate.Columns + OddCount - 1) / OddCount)
            .Select(group => Math.Min(group * OddCount, candidate.Columns - OddCount));
        return new("It sees an odd chain in every position, and rises with the shift.",
        [
            .. places.Select(At),
            new("a growing shift", mixed, Rises),
            new("each chain stuck at a value of its own", [.. mixed.Select((_, i) => (double)(i / Rows))],
                x => candidate.Ask(x).Fault == Fault.Refused ? null : Alarm(x, Status.Fail)),
        ]);
    }

    public Cases BlindSpots()
    {
        Case Spot(string name, double[] input, string how) => new(name, input, x =>
        {
            if (Alarm(x, Status.Warn) is not { } problem || problem.Fault is not null)
                return Alarm(x, Status.Warn);
            var text =
                Invariant($"with {name}, R-hat is {candidate.Ask(x).Size:F4}. The classic form misses that too. ")
                + $"The recommended form sees it, by {how}.";
            return recognition.Excuses(text) ? null : problem with { Text = text };
        });

        var mixed = candidate.Ordinary();
        var trend = Spot(
            "the same trend in every chain", [.. mixed.Select((value, i) => value + 3.0 * (i % Rows) / Rows)],
            "splitting each chain in two");
        return new("It sees a trend, unequal scales and a shift under heavy tails, or the notes say what it misses.",
            candidate.Columns == 1 ? [trend] :
            [
                trend,
                Spot("unequal scales, one chain 4 times as wide", Odd(mixed, 0, 4, 0),
                    "folding the values about their median"),
                Spot("heavy (Cauchy) tails and one chain shifted by 3",
                    Odd(candidate.DrawColumns("arta:phi=0.3,marginal=cauchy", Rows), 0, 1, 3),
                    "taking the normal scores of the ranks"),
            ]);
    }

    private CaseProblem? Alarm(double[] x, Status otherwise) => candidate.Ask(x) switch
    {
        { IsAnswer: false } reply => CaseProblem.NoAnswer(reply, hard: true),
        { Size: > Limit } => null,
        var reply => new(otherwise, Invariant($"R-hat should be above {Limit}, but it is {reply}.")),
    };

    private double Size(Reply reply, int count) => candidate.Kind.EffectiveSize(reply.Size, count)!.Value;

    private double[] Odd(double[] x, int first, double factor, double shift) =>
        [.. x.Select((value, i) => i / Rows >= first && i / Rows < first + OddCount ? factor * value + shift : value)];
}
