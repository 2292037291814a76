using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Harness.Checks.Gates;

namespace SimOracle.Formats.Views;

/// <summary>How a result differs from its baseline, worst first.</summary>
internal static class GateView
{
    public static Document Of(GateResult result)
    {
        var counts = result.Items.CountBy(item => item.Change).OrderByDescending(count => count.Key)
            .Select(count => $"{count.Value} {Words(count.Key)}");
        var notable = result.Items.Where(item => item.Detail.Length > 0)
            .OrderByDescending(item => item.Change).ToList();
        var verdict = new Conclusion(
            $"Verdict: {Words(result.Verdict)}. Of {result.Items.Count} items: {string.Join(", ", counts)}.",
            ToneOf(result.Verdict));
        Block[] blocks = notable.Count == 0 ? [verdict] : [verdict, TableOf(notable)];
        return new("Gate", blocks) { Records = TableOf(result.Items) };
    }

    public static string ToJson(GateResult result) => Json.Object(json =>
    {
        json.WriteNumber("format", 1);
        json.WriteString("kind", "gate");
        json.WriteString("verdict", Names.Of(result.Verdict));
        json.Objects("items", result.Items, item =>
        {
            json.WriteString("name", item.Name);
            json.WriteString("change", Names.Of(item.Change));
            json.WriteString("detail", item.Detail);
        });
    });

    public static string Words(Change change) => change switch
    {
        Change.Changed => "changed but no worse",
        Change.Unknown => "cannot tell",
        _ => Names.Of(change),
    };

    private static Table TableOf(IEnumerable<GateItem> items) => new(
        [new("change"), new("what"), new("detail")],
        [.. items.Select(item => (Cell[])[new(Names.Of(item.Change), ToneOf(item.Change)), item.Name, item.Detail])]);

    private static Tone ToneOf(Change change) => change switch
    {
        Change.Worse => Tone.Bad,
        Change.Unknown => Tone.Warning,
        Change.Changed => Tone.Neutral,
        _ => Tone.Good,
    };
}
