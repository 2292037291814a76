using System.Globalization;
using System.Text.RegularExpressions;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Views;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;

namespace SimOracle.Coverage.Results;

/// <summary>pdfLaTeX sets our tables in a plain article, with nothing sticking out and no row lost.</summary>
[Category("Long")]
public class LatexTests
{
    [Test]
    public void Every_shipped_study_fits([Values(10, 11, 12)] int points) =>
        Compile(Shipped.Names.Select(name => StudyView.Of(Shipped.Result(name))), points);

    [Test]
    public void Their_tables_fit_without_the_prose() =>
        Compile(Shipped.Names.Select(name => StudyView.Of(Shipped.Result(name)).OnlyTables()));

    [Test]
    public void A_check_and_the_catalog_fit()
    {
        using var candidate = Candidate.Parse("sokal");
        var check = Oracle.Check(candidate, new() { Depth = Depth.Quick });
        Compile(
            [CheckView.Of(check), .. new[] { null, "skart", "mm1" }.Select(name => CatalogView.Of(name).Document())]);
    }

    [Test]
    public void Any_label_fits()
    {
        string[] labels =
        [
            new('W', 200), .. Enumerable.Range(32, 1200).Select(code => (char)code).Chunk(30)
                .Select(some => new string(some)), "漢字 😀 σ̂ x̂ Ȳ",
            "r:" + string.Concat(Enumerable.Repeat("f(x_1,", 40)),
        ];
        Compile(labels
            .Select(label => new Document(label,
        [
            new Formats.Documents.Conclusion(label), new Code(label), new Heading(label), new Paragraph(label),
            new Table(
                [new("name"), Column.Numeric(label[..Math.Min(40, label.Length)])], [[label, Cell.Number(-1.5e-30)]]),
        ])));
    }

    [Test]
    public void A_long_table_goes_on_over_the_pages()
    {
        var table = new Table([new("row"), Column.Numeric("value")],
            [.. Enumerable.Range(0, 400).Select(i => (Cell[])[$"row {i}", Cell.Number(i)])]);
        var document = new Document("Long", [table]);
        // A page holds under 60 lines.
        Assert.That(Compile([document]), Is.AtLeast(400 / 60));
        Assert.That(Regex.Count(Latex.Render(document), @"^row \d+ &", RegexOptions.Multiline), Is.EqualTo(400));
    }

    [Test]
    public void A_box_that_sticks_out_is_seen() =>
        Assert.That(Log(@"\noindent\hbox to 500pt{\hss}\par\vbox to 900pt{\vss}", 10),
            Does.Contain(@"Overfull \hbox").And.Contain(@"Overfull \vbox"));

    /// <summary>The number of pages.</summary>
    private static int Compile(IEnumerable<Document> documents, int points = 10)
    {
        var log = Log(string.Concat(documents.Select(Latex.Render)), points);
        Assert.That(Regex.Matches(log, "(Overfull|Missing character).*\n.*").Select(match => match.Value), Is.Empty);
        return int.Parse(Regex.Match(log, @"\((\d+) pages?,").Groups[1].Value, CultureInfo.InvariantCulture);
    }

    private static string Log(string body, int points)
    {
        var pdflatex = Needs.Program("pdflatex");
        using var scratch = new Scratch();
        scratch.Write("body.tex", body);
        scratch.Write("paper.tex", $@"\documentclass[{points}pt]{{article}}"
            + @"\usepackage{booktabs}\begin{document}\input{body}\end{document}");
        new Shell { Folder = scratch.Folder }.Run(
            pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex").Exits(0);
        return File.ReadAllText(scratch.PathOf("paper.log"));
    }
}
