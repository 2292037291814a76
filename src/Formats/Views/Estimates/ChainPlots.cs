using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using static System.FormattableString;

namespace SimOracle.Formats.Views.Estimates;

/// <summary>The plots by which to judge several chains by eye, for the worst parameters first.</summary>
internal static class ChainPlots
{
    private const int MostOnPage = 4, RankBins = 20;

    public static IEnumerable<Block> Of(FileSamples data, IReadOnlyList<EstimateRow> worstFirst)
    {
        var groups = worstFirst.Count == 0 ? null : data.RunSets().ToLookup(chains => chains.Name);
        foreach (var (i, row) in worstFirst.Index())
        {
            var chains = groups![row.Column].First();
            var traces = Chart.Figure(Chart.Numbered("trace", i),
                "Chains that have mixed cover the same band, and none can be told from the others.",
                () => Traces(chains, row));
            var ranks = Chart.Figure(Chart.Numbered("ranks", i),
                "All the draws are ranked together. If the chains have mixed, each has an even share of every rank.",
                () => Ranks(chains));
            yield return traces with { OnPage = i < MostOnPage };
            yield return ranks with { OnPage = i < MostOnPage };
        }
    }

    private static Chart Traces(RecordedGroup chains, EstimateRow row) => new(
        Invariant($"Traces of {chains.Name}: R-hat {row.RHat:F3}"), new("draw"), new(chains.Name),
        [.. chains.Outputs.ToArray().Select(
            (chain, i) => new Trace(Label(chains, i), Stroke.Hairline, i, SeriesPlots.Thin(chain.Span, bins: 200)))]);

    /// <summary>Tied draws are shared among the bins that their ranks span, so that ties favour no chain.</summary>
    private static Chart Ranks(RecordedGroup chains)
    {
        var (each, count) = (chains.Outputs.ToArray(), (int)chains.Count);
        var sorted = each.SelectMany((chain, i) => chain.ToArray().Select(value => (Value: value, Chain: i)))
            .OrderBy(draw => draw.Value).ToArray();
        var counts = Array.ConvertAll(each, _ => new double[RankBins]);
        for (int first = 0, end; first < count; first = end)
        {
            for (end = first + 1; end < count && sorted[end].Value == sorted[first].Value;)
                end++;
            double from = (double)first * RankBins / count, to = (double)end * RankBins / count;
            for (var bin = (int)from; bin < to; bin++)
            {
                foreach (var (_, chain) in sorted.AsSpan(first..end))
                    counts[chain][bin] += (Math.Min(to, bin + 1) - Math.Max(from, bin)) / (to - from);
            }
        }

        IEnumerable<Point> Steps(int chain) => counts[chain].SelectMany((draws, bin) => new[] { bin, bin + 1 }
            .Select(edge => new Point((double)edge * count / RankBins, draws * RankBins / each[chain].Length)));
        return new($"Ranks of {chains.Name}", new("rank among all the draws"), new("draws, over an even share", 0),
        [
            .. each.Select((_, i) => new Trace(Label(chains, i), Stroke.Line, i, [.. Steps(i)])),
            Trace.Level(null, 1, 0, count),
        ]);
    }

    /// <summary>Past the styles that there are, a legend would not tell the chains apart.</summary>
    private static string? Label(RecordedGroup chains, int index) =>
        chains.Names.Count <= Trace.Styles ? chains.Names[index][(chains.Name.Length + 2)..] : null;
}
