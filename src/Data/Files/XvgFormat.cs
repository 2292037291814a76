using System.Text.RegularExpressions;
using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>The .xvg of GROMACS, which is Grace's input: @ commands, then rows of x and each set's y. A line with &amp;
/// ends a block, and the sets of the next are numbered on from it.</summary>
internal sealed partial class XvgFormat : IDataFormat
{
    public bool Recognises(DataSource source, DataOptions options) =>
        source.HeadLines.FirstOrDefault(line => line[0] != '#') is { } first && Command().IsMatch(first);

    public DataSet Read(DataSource source, DataOptions options)
    {
        var (lines, series, doubts) = (new LineReader(source.Bytes), new SeriesCollector(), new List<string>());
        var (labels, axes, sets) = (new Dictionary<string, string>(), new HashSet<string>(), 0);
        var (block, hasErrors, taken) = ((List<List<double>>?)null, false, new HashSet<string>());
        string Unique(string name) =>
            Enumerable.Range(1, int.MaxValue).Select(i => i == 1 ? name : $"{name} ({i})").First(taken.Add);
        while (lines.MoveToWholeLine(source, doubts))
        {
            var text = lines.Current.Trim();
            if (text is ['@', ..] && Label().Match(text.ToString()) is { Success: true } label)
                labels[label.Groups["of"].Value.ToLowerInvariant()] = label.Groups["text"].Value.Trim();
            hasErrors |= text is ['@', ..] && text.EndsWith("xydy", StringComparison.OrdinalIgnoreCase);
            block = text is ['&', ..] ? null : block;
            if (text is [] or ['@' or '#' or '&', ..])
                continue;
            var row = HeadedTable.Numbers(text);
            if (block is null && row is { Length: > 0 })
            {
                var axis = labels.GetValueOrDefault("xaxis", "x");
                axes.Add(axis = Unique(axis.StartsWith("time", StringComparison.OrdinalIgnoreCase) ? "time" : axis));
                string NameOf(int set) => labels.GetValueOrDefault($"s{set}")
                    ?? (row.Length == 2 || hasErrors ? labels.GetValueOrDefault("yaxis") : null) ?? $"s{set}";
                string[] names = hasErrors && row.Length == 3
                    ? [NameOf(sets), $"{NameOf(sets)} error"]
                    : [.. Enumerable.Range(sets, row.Length - 1).Select(NameOf)];
                block = [series[axis], .. names.Select(name => series[Unique(name)])];
                sets += hasErrors ? 1 : names.Length;
            }

            series.Add(block ?? [], row, lines);
        }

        return LoadedTable.Read(series.Columns(axes.Contains), options).With(doubts);
    }

    [GeneratedRegex(
        @"^@\s*(title|subtitle|[xy]axis|type|view|legend|with|version|g\d|s\d+)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Command();

    [GeneratedRegex(
        """^@\s*((?<of>s\d+)\s+legend|(?<of>[xy]axis)\s+label)\s+"(?<text>.*\S.*)"\s*$""", RegexOptions.IgnoreCase)]
    private static partial Regex Label();
}
