using System.Globalization;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views;

/// <summary>A scenario's exact answers.</summary>
internal static class TruthView
{
    public static Report Of(TruthSheet sheet) => new(() => ToJson(sheet), () => ToDocument(sheet));

    private static string ToJson(TruthSheet sheet) => Json.Object(json =>
    {
        json.WriteString("scenario", sheet.Scenario);
        foreach (var fact in sheet.Facts)
            json.Number(fact.Key, fact.Value);
        if (sheet.Outputs.Count > 0)
        {
            json.Objects("outputs", sheet.Outputs, output =>
            {
                json.Number("mean", output.Mean);
                json.Number("variance", output.Variance);
                json.Numbers("long_run_covariance", output.LongRunCovariance.Select(value => value ?? double.NaN));
            });
        }
        json.Texts("notes", sheet.Notes);
    });

    private static Document ToDocument(TruthSheet sheet)
    {
        List<Block> blocks =
        [
            new Table(
                [new("quantity"), Column.Numeric("value"), new("meaning")],
                [.. sheet.Facts.Select(fact => (Cell[])[fact.Key, Exact(fact.Value), fact.Meaning])]),
        ];
        if (sheet.Outputs.Count > 0)
        {
            blocks.Add(new Table(
                [
                    Column.Numeric("output"), Column.Numeric("mean"), Column.Numeric("variance"),
                    .. sheet.Outputs.Select((_, j) => Column.Numeric($"{j + 1}", "long-run covariance")),
                ],
                [.. sheet.Outputs.Select(CellsOf)]));
        }
        blocks.AddRange(sheet.Notes.Select(note => new Paragraph(note)));
        return new($"Exact answers for {sheet.Scenario}", blocks);
    }

    private static Cell[] CellsOf(OutputFacts output, int index) =>
        [Cell.Number(index + 1), Exact(output.Mean), Exact(output.Variance), .. output.LongRunCovariance.Select(Exact)];

    private static Cell Exact(double? value) => value is { } known && double.IsFinite(known)
        ? Cell.Number(known, known.ToString("G13", CultureInfo.InvariantCulture))
        : value > 0 ? new Cell("infinite") { InRecords = "Inf" } : new Cell("unknown") { InRecords = "" };
}
