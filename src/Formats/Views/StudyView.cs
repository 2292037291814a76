using SimOracle.Formats.Documents;
using SimOracle.Formats.Views.Studies;
using SimOracle.Harness;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views;

/// <summary>A study's result, laid out for people. It is made from the result alone, and runs no estimator.</summary>
internal static class StudyView
{
    public static Document Of(StudyResult result)
    {
        if (result.Rows.Count == 0)
            throw new InputException("the result has no rows to show.");
        var layout = new StudyTables(result);
        List<Block> tables = [.. layout.Blocks()];
        List<Block> blocks = [.. StudyFindings.Of(result.Rows, layout.Measures)];
        if (result.Header.Description is { } description)
            blocks.Add(new Paragraph(description));
        blocks.AddRange([new Paragraph(Setting(result, layout.Constant)), .. tables]);
        if (tables.Count > 0)
            blocks.Add(new Paragraph(string.Join(' ', Legend(result.Rows, [.. tables.OfType<Table>()]))));
        if (result.Rows.Any(row => row.Failed > 0))
            blocks.AddRange([new Heading("Failed trials"), Failures(result.Rows, layout.Varying)]);
        blocks.AddRange([
            .. CoveragePlots.Of(result.Rows), .. BatchSizePlots.Of(result.Rows), .. TransientPlots.Of(result),
            .. TrialPlots.Of(result.Rows)]);
        return new(result.Header.Title ?? "Study", blocks) { Records = StudyRecords.Of(result) };
    }

    private static string Setting(StudyResult result, IEnumerable<string> constant)
    {
        var text = string.Join("; ", [
            .. constant, $"{Digits.Count(result.Rows.Max(row => row.Trials))} trials", $"seed {result.Header.Seed}"]);
        return Spelling.Capitalised(text) + "."
            + (result.Header.Aim == Aim.Terminating ? " The target is the mean of a run of that length." : "");
    }

    private static IEnumerable<string> Legend(IReadOnlyList<StudyRow> rows, List<Table> tables)
    {
        var cells = tables.SelectMany(table => table.Rows).SelectMany(row => row)
            .Where(cell => cell.Value is not null || cell.Mark.Length > 0)
            .ToList();
        bool Used(string mark) => cells.Any(cell => cell.Mark.Contains(mark, StringComparison.Ordinal));
        var unusual = Digits.Given(Entry.Unusual);
        yield return cells.Any(cell => cell.Text.IndexOf('(') > 0)
            ? "After ±, or in brackets in units of the last digit, is the Monte Carlo standard error."
            : "After ± is the Monte Carlo standard error.";
        if (Used(Entry.Low) || Used(Entry.High))
            yield return $"{Entry.Low} {Entry.High} Coverage over {unusual} standard errors from its level.";
        if (Used(Entry.Incomplete))
            yield return $"{Entry.Incomplete} Some trials failed.";
        var published = rows.SelectMany(row => row.Measures.Values).Select(one => one.Published).OfType<Published>()
            .ToList();
        if (published.Count == 0)
            yield break;
        yield return "diff/SE is ours less the published figure, in standard errors of that difference"
            + (Used(Entry.Differs) ? $"; {Entry.Differs} marks more than {unusual}." : ".");
        var sources = published.Select(one => (one.Source ?? "source not given")
            + (one.Trials is { } trials ? $" ({Digits.Count(trials)} trials)" : ""));
        yield return $"Published: {string.Join("; ", sources.Distinct())}.";
    }

    private static Table Failures(IEnumerable<StudyRow> rows, IReadOnlyList<Dimension> varying) => new(
        [.. varying.Select(side => new Column(side.Name)), Column.Numeric("failed"), new("earliest reasons")],
        [
            .. rows.Where(row => row.Failed > 0).Select(IReadOnlyList<Cell> (row) =>
            [
                .. varying.Select(side => new Cell(side.Of(new(row, MeasureKind.Coverage, Part.Simulated)))),
                Cell.Number(row.Failed, $"{Digits.Count(row.Failed)} of {Digits.Count(row.Trials)}"),
                string.Join(' ', row.Failures.DistinctBy(failure => string.Concat(failure.Message.Where(char.IsLetter)))
                    .Select(failure => $"Trial {failure.Trial}: {failure.Message}")),
            ]),
        ]);
}
