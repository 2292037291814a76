using SimOracle.Formats.Documents;
using SimOracle.Harness;
using SimOracle.Harness.Checks;
using static System.FormattableString;
using Finding = SimOracle.Harness.Checks.Finding;

namespace SimOracle.Formats.Views;

/// <summary>A check's result: the verdict, each finding with the way to see it again, and then every check.</summary>
internal static class CheckView
{
    public static Document Of(CheckResult result)
    {
        Table Checks(Func<Finding, string> detail) => new(
            [new("check"), new("status"), new("detail")],
            [.. result.Checks.Select(check => (Cell[])
                [check.Name, new(Names.Of(check.Status), ToneOf(check.Status)), detail(check)])]);

        var notable = result.Checks.Where(check => check.Status > Status.Pass).OrderByDescending(check => check.Status);
        return new($"Check of {result.Candidate}",
        [
            new Documents.Finding(Verdict(result), ToneOf(result.Verdict)),
            .. notable.SelectMany(Explain),
            new Heading("All checks"),
            Checks(check => check.Status > Status.Pass ? "See above." : check.Detail),
            .. CheckPlots.Of(result),
        ])
        {
            Records = Checks(check => check.Detail),
        };
    }

    private static string Verdict(CheckResult result)
    {
        string Naming(string lead, Status status)
        {
            var names = result.Checks.Where(check => check.Status == status).Select(check => check.Name).ToList();
            return names.Count > 0 ? $" {lead}: {string.Join(", ", names)}." : "";
        }

        return Invariant($"Verdict: {Names.Of(result.Verdict)}.") + Naming("Failed", Status.Fail)
            + Naming(result.Strict ? "Warned, under --strict" : "Warned", Status.Warn)
            + (result.Matches is { } spec && spec != result.Candidate ? $" It matches {spec}." : "");
    }

    private static IEnumerable<Block> Explain(Finding check)
    {
        yield return new Heading($"{check.Name}: {Names.Of(check.Status)}{(check.Allowed ? " (allowed)" : "")}");
        foreach (var line in check.Detail.Split('\n'))
            yield return new Paragraph(line);
        if (check.File is not null)
            yield return new Paragraph($"The input is saved in {check.File}.");
        if (check.Command is not null)
            yield return new Code(check.Command);
    }

    private static Tone ToneOf(Status status) => status switch
    {
        Status.Fail => Tone.Bad,
        Status.Warn => Tone.Warning,
        Status.Pass => Tone.Good,
        _ => Tone.Neutral,
    };
}
