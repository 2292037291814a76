using SimOracle.Formats.Documents;

namespace SimOracle.Properties.Formats;

/// <summary>Tables and prose fit the room that they have, and lose nothing.</summary>
public class FittingTests
{
    private static readonly string[] Numbers = [.. Enumerable.Range(0, 12).Select(i => $"1,{100 + i}.25 ± 0.13")];

    private static readonly Document Wide = new("A title that is longer than a narrow terminal is wide",
    [
        new Conclusion(
            $"Coverage is {Numbers[0]} by batch-means:batches=20,leftover=drop,warmup=mser-5 at length 12,345."),
        new Heading("Coverage"),
        new Table(
            [new("estimator"),
                .. Numbers.Select((_, i) => Column.Numeric($"length {i}", $"a group with a long name {i / 3}"))],
            [["overlapping-batch-means:size=1000,factor=windows",
                .. Numbers.Select(text => Cell.Number(1, text) with { Mark = "↓" })]])
        { Notes = "Seed 1." },
    ]);

    [Test]
    public void Text_fits_a_terminal_with_every_number_whole([Range(30, 130, 7)] int columns)
    {
        var text = new TerminalText(Columns: columns).Render(Wide);
        Assert.That(text.Split('\n').Max(Printable.Width), Is.AtMost(columns), text);
        Assert.That(text, Does.Contain($"{Numbers[0]} by").Or.Contain($"{Numbers[0]}\nby"));
        foreach (var number in Numbers)
            Assert.That(text, Does.Contain(number + "↓"));
    }

    [Test]
    public void In_a_pipe_a_row_stays_on_one_line() =>
        Assert.That(
            new TerminalText().Render(Wide).Split('\n'), Has.Some.Contains("factor=windows").And.Contains(Numbers[^1]));

    [Test]
    public void A_table_without_the_prose_has_its_notes_in_its_caption() =>
        Assert.That(
            Latex.Render(Wide.OnlyTables()),
            Does.Contain(@"wide: Coverage. Seed 1.}\label{tab:a-title-").And.Not.Contain("Coverage is"));

    [Test]
    public void Latex_pads_numbers_so_that_their_points_line_up()
    {
        var table = new Table([Column.Numeric("rho")],
            [[Cell.Number(1, "0.25 ± 0.13")], [Cell.Number(1, "12.5 ± 0.4")], [Cell.Number(1)]]);
        Assert.That(Latex.Render(new("", [table])).Split('\n'), Is.SupersetOf(
        [
            @"$\rho$ \\", @"0.25 $\pm$ 0.13 \\", @"12.5 $\pm$ 0.4\hphantom{00} \\",
            @"1\hphantom{.00 $\pm$ 0.00} \\",
        ]));
    }

    [TestCase("mm1:rho=0.8,mu=2", @"mm1:$\rho$=0.8,$\mu$=2")]
    [TestCase("r:f(x, lambda=2)", "r:f(x, lambda=2)")]
    [TestCase("σ̂²", @"$\hat{\sigma}$$^2$")]
    public void Latex_writes_parameters_in_Greek_and_leaves_code(string text, string expected) =>
        Assert.That(LatexText.Escape(LatexText.Greek(text)), Is.EqualTo(expected));
}
