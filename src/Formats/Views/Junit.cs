using System.Xml;
using System.Xml.Linq;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Gates;

namespace SimOracle.Formats.Views;

/// <summary>JUnit XML, which CI servers show as a list of tests.</summary>
internal static class Junit
{
    public static string Of(CheckResult result) =>
        Suite($"simoracle check {result.Candidate}", [.. result.Checks.Select(check => (
            check.Name,
            result.Fails(check) ? "failure" : check switch
            {
                { Status: Status.Skip } => check.IsUnchecked ? "error" : "skipped",
                _ => null,
            },
            check.Command is null ? check.Detail : $"{check.Detail}\n{check.Command}"))]);

    public static string Of(GateResult result) => Suite("simoracle gate", [.. result.Items.Select(item => (
        item.Name,
        item.Change switch { Change.Worse => "failure", Change.Unknown => "error", _ => null },
        $"{GateView.Words(item.Change)}. {item.Detail}".Trim()))]);

    private static string Suite(string name, List<(string Name, string? Outcome, string Text)> cases)
    {
        // Some readers keep only the first case of a name, and some need a time. A result holds none, so it is 0.
        var seen = new Dictionary<string, int>();
        string Distinct(string label) => (seen[label] = seen.GetValueOrDefault(label) + 1) is > 1 and var number
            ? $"{label} ({number})"
            : label;
        var suite = new XElement(
            "testsuite",
            new XAttribute("name", Legal(name)),
            new XAttribute("tests", cases.Count),
            new XAttribute("failures", cases.Count(item => item.Outcome == "failure")),
            new XAttribute("errors", cases.Count(item => item.Outcome == "error")),
            new XAttribute("time", 0),
            new XAttribute("skipped", cases.Count(item => item.Outcome == "skipped")),
            cases.Select(item => new XElement(
                "testcase",
                new XAttribute("classname", Legal(name)),
                new XAttribute("name", Distinct(Legal(item.Name))),
                new XAttribute("time", 0),
                new XElement(
                    item.Outcome ?? "system-out",
                    item.Outcome is null ? null : new XAttribute("message", Legal(item.Text.Split('\n')[0])),
                    Legal(item.Text)))));
        var root = new XElement("testsuites", new XAttribute("time", 0), suite);
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{root}\n".ReplaceLineEndings("\n");
    }

    private static string Legal(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " "));
}
