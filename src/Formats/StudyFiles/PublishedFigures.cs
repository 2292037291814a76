using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.StudyFiles;

/// <summary>The [[published]] tables of a study file: other people's figures, matched to our rows.</summary>
internal static class PublishedFigures
{
    public static Func<StudyRow, MeasureKind, Published?> Read(IReadOnlyList<Toml> tables, Study study)
    {
        var figures = new Dictionary<(string, string, int, double, MeasureKind), Published>();
        foreach (var table in tables)
        {
            table.Allow("source", "trials", "measure", "scenario", "estimator", "length", "level", "value");
            var measure = StudyFile.MeasureOf(table["measure"]);
            var rows =
                (from scenario in Select(table, "scenario", study.Scenarios, (s, given) => Is(given, s.Name, s.Label))
                 from length in Select(table, "length", study.Lengths, (n, given) => given.Number == n)
                 from estimator in Select(table, "estimator", study.Estimators, (e, name) => Is(name, e.Name, e.Label))
                 from level in Select(table, "level", study.Levels, (l, given) => given.Number == l)
                 select (scenario.Name, estimator.Name, length, level, measure)).ToList();
            var values = table["value"].Items.SelectMany(item => item.Items).ToList();
            if (values.Count != rows.Count)
            {
                throw table["value"].Error(
                    $"{values.Count} value(s) for {rows.Count} row(s). Name the scenario, length, estimator and "
                    + "level, or give a value for each row in that order.");
            }
            foreach (var (row, value) in rows.Zip(values))
            {
                var figure = new Published(
                    value.Number, table.Find("trials")?.Integer(1, StudyLimits.MostTrials), table.Find("source")?.Text);
                if (!figures.TryAdd(row, figure))
                    throw value.Error($"this row already has a published {measure}.");
            }
        }
        return (row, measure) =>
            figures.GetValueOrDefault((row.Scenario, row.Estimator, row.Length, row.Level, measure));
    }

    private static bool Is(Toml given, string name, string? label) => given.Text == name || given.Text == label;

    /// <summary>The members of one of the study's lists that a table names; all of them if it names none.</summary>
    private static IReadOnlyList<T> Select<T>(
        Toml table, string key, IReadOnlyList<T> all, Func<T, Toml, bool> matches) =>
        table.Find(key) is not { } named
            ? all
            : [.. named.Items.Select(given => all.Any(item => matches(item, given))
                ? all.First(item => matches(item, given))
                : throw given.Error($"the study has no {key} {given.Word}."))];
}
