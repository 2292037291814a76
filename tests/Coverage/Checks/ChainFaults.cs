using MathNet.Numerics.Statistics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Targets;
using static SimOracle.Coverage.Checks.PlainChains;

namespace SimOracle.Coverage.Checks;

/// <summary>Faults of the kind that ports of R-hat and of the effective size have.</summary>
internal static class ChainFaults
{
    public static IReadOnlyList<Faulty> All { get; } =
    [
        RHat(
            "R-hat without its square root", "identity", x => Math.Pow(Classic(Split(x)), 2)) with { OnlyWarns = true },
        RHat("R-hat divides the spread between chains by M", "identity",
            x => Classic(Split(x), means => means.PopulationVariance())) with { OnlyWarns = true },
        RHat("R-hat multiplies that spread by n", "mixed", x => Classic(x, means => x[0].Length * means.Variance())),
        RHat("R-hat divides that spread by n", "odd-chain", x => Classic(x, means => means.Variance() / x[0].Length)),
        RHat("R-hat leaves out the last chain", "odd-chain", x => Recommended(x[..^1])),
        RHat("R-hat compares each chain with the first", "order",
            x => Classic(Split(x), means => means.Average(mean => Math.Pow(mean - means[0], 2)) / 2)),
        RHat("R-hat ranks each chain by itself", "odd-chain",
            x => Recommended(x, halves => [.. halves.Select(half => Scores([half])[0])])),
        RHat("R-hat breaks ties by position", "ties",
            x => Recommended(x, halves => Scores(halves, RankDefinition.First))),
        RHat("R-hat folds about zero", "shift", x => Recommended(x, centre: 0)),
        RHat("R-hat splits into odd and even draws, so misses a trend", "blind-spots",
            x => Recommended([.. x.Select(OddThenEven)])) with { OnlyWarns = true },
        RHat("R-hat takes the lesser of its two forms, so misses unequal scales", "blind-spots",
            x => Math.Min(Classic(Scores(Split(x))), Classic(Scores(Split(Folded(x)))))) with { OnlyWarns = true },
        RHat("R-hat folds but does not rank, so misses heavy tails", "blind-spots",
            x => Recommended(x, halves => halves)) with { OnlyWarns = true },
        RHat("R-hat has lost its folded part", "blind-spots", x => Classic(Scores(Split(x)))) with { OnlyWarns = true },
        RHat("R-hat of the chains laid end to end", "odd-chain", x => Classic(Split([Pooled(x)]))),
        new("R-hat of one chain is √((n − 1)/n), whatever the data", "odd-chain",
            () => Candidate.From("constant", x => Math.Sqrt(1 - 1.0 / x.Length), Returns.Rhat))
        {
            Depth = Depth.Quick,
        },
        Ess("the split takes the first half of each chain twice", "every-part",
            x => PlainChains.Ess(
                [.. x.SelectMany(chain => Enumerable.Repeat(chain[..(chain.Length / 2)], 2))], bounded: true)),
        Ess("no lower bound on the autocorrelation time", "alternating", x => PlainChains.Ess(Split(x)) is var size
            && double.IsNaN(size) && Pooled(x).Variance() > 1e-20 ? -1 : size),
        Ess("the autocorrelations are those within the chains", "disagreement",
            x => PlainChains.Ess(x, betweenWeight: 0, bounded: true)),
        Of("the first chain's variance stands for all", "unequal-scales", new() { Returns = Returns.VarianceOfMean },
            x => x[0].Variance() / PlainChains.Ess(x, bounded: true)) with { OnlyWarns = true },
        Ess("the ESS of one chain, averaged", "more-chains", x => x.Average(chain => PlainChains.Ess([chain]))),
        Ess("the chains' ESS added up", "disagreement", x => x.Sum(chain => PlainChains.Ess([chain]))),
        Ess("half the spread between chains", "identity", x => PlainChains.Ess(Split(x), betweenWeight: 0.5))
            with { OnlyWarns = true },
        Ess("an ESS that throws on several columns", "answers", x => PlainChains.Ess([x.Single()])),
        Ess("a bulk ESS without ranks", "ranks", x => PlainChains.Ess(Split(x)), About.Bulk),
        Ess("a tail ESS from the median", "bias", x => PlainChains.Ess(Split(AtMost(x, 0.5))), About.Tail),
        Of("an ESS for the sd that is 8% too large", "long-run", new() { Returns = Returns.Ess, Of = About.Sd },
            x => 1.08 * PlainChains.Ess(Split(Squares(x)), bounded: true)) with { Depth = Depth.Standard },
        Of("the error of an sd uses the ESS of x", "bias", new() { Returns = Returns.StandardError, Of = About.Sd },
            x => ErrorOfSd(x, ofSquares: false)),
    ];

    private static double[][] Squares(double[][] chains)
    {
        var mean = Plain.Mean(Pooled(chains));
        return Map(chains, value => (value - mean) * (value - mean));
    }

    private static double[] OddThenEven(double[] chain) =>
        [.. chain.Where((_, i) => i % 2 == 0), .. chain.Where((_, i) => i % 2 == 1)];

    private static Faulty RHat(string name, string check, Func<double[][], double> function) =>
        Of(name, check, new() { Returns = Returns.Rhat }, function);

    private static Faulty Ess(string name, string check, Func<double[][], double> function, About? about = null) =>
        Of(name, check, new() { Returns = Returns.Ess, Of = about }, function);

    private static Faulty Of(string name, string check, CandidateOptions options, Func<double[][], double> function) =>
        new(name, check, () => Candidate.FromColumns(name, (x, _) => [function(x)], options with { Chains = 4 }))
        {
            Depth = Depth.Quick,
        };
}
