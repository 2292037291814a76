using MathNet.Numerics.Statistics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Targets;
using static SimOracle.Coverage.Checks.Plain;

namespace SimOracle.Coverage.Checks;

/// <summary>Sound estimators written apart from the product, each with conventions of its own.</summary>
internal static class SoundRewrites
{
    /// <summary>It has the blindness of Geweke's own test after a wild first value, and so warns.</summary>
    public const string Geweke = "Geweke's test with Bartlett's variances";

    public static IReadOnlyDictionary<string, Func<Candidate>> All { get; } = new Dictionary<string, Func<Candidate>>
    {
        ["Geyer's time"] = Of(Returns.Iact, x => GeyerTime(x)),
        ["20 batches, refusing fewer values"] =
            Of(Returns.Tavc, x => Batched(x[..(x.Length / 20 * 20)], x.Length / 20)),
        ["split ESS with no last lag and no bound"] = Of(Returns.Ess, x => PlainChains.Ess(PlainChains.Split([x]))),
        ["unsplit ESS of four chains"] = OfChains(Returns.Ess, x => PlainChains.Ess(x, bounded: true)),
        ["R-hat with scores at (r − ½)/n"] = OfChains(
            Returns.Rhat, x => PlainChains.Recommended(x, halves => PlainChains.Scores(halves, offset: 0.5))),
        ["⌈√n⌉ batches, less the first values"] = Of(Returns.StandardError, x =>
        {
            var count = (int)Math.Ceiling(Math.Sqrt(x.Length));
            return Math.Sqrt(Means(x[(x.Length % count)..], x.Length / count).Variance() / count);
        }),
        ["Bartlett's window to lag ⌊√n⌋, with n − 1"] = Of(
            Returns.Tavc, x => Bartlett(x, Root(x) + 1) * x.Length / (x.Length - 1)),
        ["MSER, searching the first half"] = Of(Returns.Truncation, Mser),
        [Geweke] = Of(Returns.PValue, x =>
        {
            var (first, last) = (x[..(x.Length / 10)], x[(x.Length / 2)..]);
            static double Error(double[] part) => Bartlett(part, Root(part)) / part.Length;
            return TwoSided((first.Mean() - last.Mean()) / Math.Sqrt(Error(first) + Error(last)));
        }),
        ["Schruben's maximum test for a low start"] = () => Candidate.From(
            "rewrite", (x, _) => [SchrubenMaximum(x)], new() { Returns = Returns.PValue, Detects = Detects.Low }),
    };

    private static Func<Candidate> Of(Returns returns, Func<double[], double> function) =>
        () => Candidate.From("rewrite", function, returns);

    private static Func<Candidate> OfChains(Returns returns, Func<double[][], double> function) =>
        () => Candidate.FromColumns("rewrite", (x, _) => [function(x)], new() { Returns = returns, Chains = 4 });
}
