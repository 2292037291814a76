using SimOracle.Formats.Documents;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views;

/// <summary>A study's result, laid out for people.</summary>
internal static class StudyView
{
    public static Document Of(StudyResult result) => new(result.Header.Title ?? "Study",
    [
        new Table(
            [new("scenario"), new("estimator"), Column.Numeric("length"), new("measure"), Column.Numeric("value"), Column.Numeric("error")],
            [.. result.Rows.SelectMany(row => row.Measures.Select(m => (IReadOnlyList<Cell>)
                [row.Scenario, row.Estimator, Cell.Number(row.Length), m.Key, Cell.Number(m.Value.Value), Cell.Number(m.Value.Error)]))]),
    ]);
}
