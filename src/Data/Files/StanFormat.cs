using System.Globalization;
using System.Text.RegularExpressions;
using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>The CSV of CmdStan and RStan: settings in # lines, a header, any saved warm-up, and then the draws. Files
/// that were joined end to end are so many chains.</summary>
internal sealed partial class StanFormat : IDataFormat
{
    public bool Recognises(DataSource source, DataOptions options) =>
        source.HeadLines.FirstOrDefault(line => line[0] != '#')?.StartsWith("lp__,", StringComparison.Ordinal) == true
        && source.StartsWith("#");

    public DataSet Read(DataSource source, DataOptions options)
    {
        var (lines, chains, doubts) = (new LineReader(source.Bytes), new List<DataSet>(), new List<string>());
        var settings = new Dictionary<string, string>();
        Chain? chain = null;
        try
        {
            for (; lines.MoveToWholeLine(source, doubts); chain?.AddPlainRows(lines))
            {
                if (lines.Current.StartsWith("lp__,"))
                {
                    chains.AddRange(chain is null ? [] : [chain.Finish()]);
                    chain?.Dispose();
                    (chain, settings) = (new(Cells.Split(lines.Current.ToString(), ','), settings, options), []);
                }
                else if (lines.Current.StartsWith("# Adaptation terminated"))
                {
                    chain?.EndWarmUp();
                }
                else if (!Cells.IsComment(lines.Current))
                {
                    chain?.Add(lines);
                }
                else if (Setting().Match(lines.Current.ToString()) is { Success: true } setting
                    && settings.Count < 1000)
                {
                    settings.TryAdd(setting.Groups[1].Value, setting.Groups[2].Value);
                }
            }

            chains.Add(chain?.Finish() ?? throw new InputException("it ends before its header."));
            return ChainJoin.Of(chains).With(doubts);
        }
        finally
        {
            chain?.Dispose();
        }
    }

    [GeneratedRegex(@"^#\s*(\w+)\s*=\s*(\S+)")]
    private static partial Regex Setting();

    /// <summary>The warm-up ends at Stan's own mark. Without adaptation there is none, and the settings say how many
    /// rows it has.</summary>
    private sealed class Chain(string[] names, Dictionary<string, string> settings, DataOptions options) : IDisposable
    {
        private RowCollector rows = HeadedTable.Collector(names, ',', options);
        private long warmUp;
        private bool isMarked;

        public void Add(LineReader lines) => rows.Add(lines.Current, lines.Number, lines.Last);

        public void AddPlainRows(LineReader lines) => rows.AddPlainRows(lines);

        public void EndWarmUp()
        {
            (warmUp, isMarked) = (warmUp + rows.Rows, true);
            rows.Dispose();
            rows = HeadedTable.Collector(names, ',', options);
        }

        public DataSet Finish()
        {
            // The first row of a variational fit is its mean, and no draw.
            var isVariational = settings.GetValueOrDefault("method") == "variational";
            var unmarked = isVariational ? 1 : isMarked ? 0 : SavedWarmUp();
            if (rows.Rows <= unmarked)
                throw new InputException("it has no draws after the warm-up. Let the sampler finish.");
            var data = rows.Finish();
            DataColumn? Rest(DataColumn? column) =>
                unmarked == 0 || column is null ? column : column with { Values = column.Values[unmarked..] };
            return data with
            {
                Columns = [.. data.Columns.Select(column => Rest(column)!)],
                Time = Rest(data.Time),
                Run = Rest(data.Run),
                Cycle = Rest(data.Cycle),
                Notes = warmUp + unmarked == 0 ? data.Notes
                    : [.. data.Notes, isVariational
                        ? "The first row, a mean, is left out."
                        : $"Stan's saved warm-up, {warmUp + unmarked} draws, is left out."],
            };
        }

        public void Dispose() => rows.Dispose();

        private int SavedWarmUp()
        {
            int Whole(string key, int usual) =>
                int.TryParse(settings.GetValueOrDefault(key), CultureInfo.InvariantCulture, out var value)
                    && value >= usual ? value : usual;
            var isSaved = settings.GetValueOrDefault("save_warmup") is "1" or "true"
                && !"fixed_param".Equals(settings.GetValueOrDefault("algorithm"), StringComparison.OrdinalIgnoreCase);
            return isSaved
                ? (int)Math.Ceiling(Math.Max(Whole("num_warmup", 0), Whole("warmup", 0)) / (double)Whole("thin", 1))
                : 0;
        }
    }
}
