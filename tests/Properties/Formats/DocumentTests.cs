using SimOracle.Formats.Documents;

namespace SimOracle.Properties.Formats;

public class DocumentTests
{
    private static readonly Table Grouped = new(
        [new("n"), Column.Numeric("5", "batches"), Column.Numeric("10", "batches")],
        [["320", Cell.Number(0.5981, "0.60") with { Mark = "*", Tone = Tone.Bad }, Cell.Number(-1.25, "-1.2")],
         ["2560", Cell.Number(0.9, "0.90"), Cell.Number(double.NaN)]]);

    private static string Render(DocumentFormat format, params Block[] blocks) =>
        DocumentWriter.Render(new("Title", blocks), format);

    private static string RenderLabel(DocumentFormat format, string label) =>
        Render(format, new Table([new("label")], [[label]]));

    [Test]
    public void Text_lines_up_digits_whether_or_not_a_cell_is_marked() =>
        Assert.That(Render(DocumentFormat.Text, Grouped), Is.EqualTo(
            "Title\n\n        batches\nn        5     10\n----  -----------\n320   0.60*  -1.2\n2560  0.90\n"));

    [Test]
    public void Csv_holds_numbers_in_full_and_leaves_unknown_ones_empty() =>
        Assert.That(
            Render(DocumentFormat.Csv, Grouped), Is.EqualTo("n,batches: 5,batches: 10\n320,0.5981,-1.25\n2560,0.9,\n"));

    [Test]
    public void Latex_spans_a_group_with_a_booktabs_rule() =>
        Assert.That(Render(DocumentFormat.Latex, Grouped), Does.Contain(@"\cmidrule(lr){2-3}").And.Contain("$-$1.2"));

    [TestCase("Html", "<script>&", "&lt;script&gt;&amp;")]
    [TestCase("Markdown", "a|b *c* <i>", @"a\|b \*c\* \<i\>")]
    [TestCase("Latex", @"50%_\input{x}$", @"50\%\_\textbackslash{}input\{x\}\$")]
    [TestCase("Csv", "=SUM(A1,\"x\")", "\"'=SUM(A1,\"\"x\"\")\"")]
    [TestCase("Csv", "-2+3", "'-2+3")]
    [TestCase("Text", "a\e[2Jb\nc", @"a\u001b[2Jb c")]
    public void A_label_stays_text(string format, string label, string expected) =>
        Assert.That(RenderLabel(Enum.Parse<DocumentFormat>(format), label), Does.Contain(expected));

    [Test]
    public void Only_a_page_draws_its_figures()
    {
        var drawn = new List<DocumentFormat>();
        foreach (var format in Enum.GetValues<DocumentFormat>())
            Render(format, new Figure("f", "", () => { drawn.Add(format); return "<svg/>"; }));
        Assert.That(drawn, Is.EqualTo(new[] { DocumentFormat.Html }));
    }
}
