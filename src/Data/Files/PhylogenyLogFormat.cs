using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>The logs of BEAST and MrBayes: comments after # or in brackets, then a table with tabs whose first column
/// counts the steps. They keep their burn-in.</summary>
internal sealed class PhylogenyLogFormat : IDataFormat
{
    public bool Recognises(DataSource source, DataOptions options) =>
        source.HeadLines.FirstOrDefault(line => !IsComment(line))?.Split(
            '\t') is ["state" or "Sample" or "Gen", .. var rest]
        && rest.Any(name => name.Trim() is "posterior" or "joint" or "likelihood" or "LnL" or "lnLike");

    public DataSet Read(DataSource source, DataOptions options)
    {
        var (lines, doubts) = (new LineReader(source.Bytes), new List<string>());
        while (lines.MoveNext() && IsComment(lines.Current.Trim()))
            continue;
        var header = lines.Current.Trim().ToString();
        using var rows = HeadedTable.Collector(Cells.Split(header, '\t'), '\t', options);
        for (; lines.MoveToWholeLine(source, doubts); rows.AddPlainRows(lines))
        {
            if (lines.Current.Trim().SequenceEqual(header))
                throw new InputException($"line {lines.Number} starts a second log. Give each as a file of its own.");
            if (!IsComment(lines.Current.Trim()))
                rows.Add(lines.Current, lines.Number, lines.Last);
        }

        rows.Choice.Notes.Add("Such a log keeps its burn-in. --discard 0.1 leaves out the first tenth.");
        return rows.Finish().With(doubts);
    }

    private static bool IsComment(ReadOnlySpan<char> line) => line is [] or ['#' or '[', ..];
}
