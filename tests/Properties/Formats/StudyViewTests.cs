using System.Xml.Linq;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Views;
using SimOracle.Formats.Views.Studies;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Properties.Formats;

public class StudyViewTests
{
    private static StudyRow Row(int length, int batches, double coverage, Published? published = null) =>
        new("mm1:rho=0.8", $"batch-means:batches={batches}", length, 0.9)
        {
            Trials = 10_000,
            Measures = new Dictionary<string, Measure>
            {
                ["coverage"] = new(coverage, 0.003, null) { Published = published },
            },
        };

    private static readonly StudyRow[] Grid =
        [Row(320, 5, 0.65912), Row(320, 10, 0.5761), Row(1280, 5, 0.9089), Row(1280, 10, 0.9091)];

    private static Document View(IReadOnlyList<StudyRow> rows, Layout? layout = null) =>
        StudyView.Of(new(new("Title", null, 1, Aim.SteadyState, layout ?? Layout.Automatic), rows));

    private static string Markdown(Document document) => DocumentWriter.Render(document, DocumentFormat.Markdown);

    [TestCase(0.74912, 0.0031, "0.749 ± 0.003", "0.749(3)")]
    [TestCase(0.74912, 0.00124, "0.7491 ± 0.0012", "0.7491(12)")]
    [TestCase(29079.81, 412.0, "29,100 ± 400", "29,100(400)")]
    [TestCase(-0.00002, 0.004, "0.000 ± 0.004", "0.000(4)")]
    [TestCase(1.2345e-7, 3e-9, "(1.23 ± 0.03)e-7", "1.23(3)e-7")]
    [TestCase(2.5e20, 4e19, "(2.5 ± 0.4)e20", "2.5(4)e20")]
    [TestCase(1.0, 0.0, "1", "1")]
    [SetCulture("de-DE")]
    public void Digits_stop_where_the_error_begins(double value, double error, string full, string brief)
    {
        Assert.That(Digits.WithError(value, error), Is.EqualTo(full));
        Assert.That(Digits.WithError(value, error, brief: true), Is.EqualTo(brief));
    }

    // The band is 0.9 ± 3·√(0.9·0.1/10,000) = 0.9 ± 0.009.
    [Test]
    public void A_grid_is_pivoted_on_its_key_with_coverage_outside_the_band_marked() =>
        Assert.That(Markdown(View(Grid)), Does.Contain("""
            | length | batches: 5 | batches: 10 |
            | ---: | ---: | ---: |
            | 320 | **0.659 ± 0.003↓** | **0.576 ± 0.003↓** |
            | 1,280 | 0.909 ± 0.003 | 0.909 ± 0.003↑ |
            """).And.Contain("below the nominal level in 2 of 4 cases"));

    [Test]
    public void The_authors_layout_is_honoured() =>
        Assert.That(Markdown(View(Grid, new([MeasureKind.Coverage], ["batches"], ["length"]))),
            Does.Contain("| batches | length: 320 | length: 1,280 |"));

    [Test]
    public void No_layout_loses_a_number(
        [Values("", "length", "estimator", "batches", "measure", "level")] string down,
        [Values("", "length", "estimator", "batches", "measure", "unknown")] string across)
    {
        static string[] Names(string name) => name.Length > 0 ? [name] : [];
        StudyRow[] rows = [.. Grid.Select(row => row with { Label = "the same label" })];
        var shown = View(rows, new([], Names(down), Names(across))).Blocks.OfType<Table>()
            .SelectMany(table => table.Rows).SelectMany(row => row).Select(cell => cell.Value).OfType<double>();
        Assert.That(shown, Is.EquivalentTo(Grid.Select(row => row.Value(MeasureKind.Coverage))));
    }

    [Test]
    public void A_published_figure_stands_beside_ours_with_its_difference() =>
        Assert.That(Markdown(View([Row(320, 5, 0.659, new(0.598, 400, "Law", 3.21))])),
            Does.Contain("| 0.598 | 3.2! |").And.Contain("Law (400 trials)").And.Contain("0 of 1"));

    [Test]
    public void Failed_trials_are_counted_marked_and_explained() =>
        Assert.That(Markdown(View([Grid[2] with { Failed = 12, Failures = [new(7, "too short")] }])),
            Does.Contain("0.003†").And.Contain("| 12 of 10,000 | Trial 7: too short |"));

    [Test]
    public void Csv_has_one_record_for_each_measure_at_full_precision() =>
        Assert.That(DocumentWriter.Render(View(Grid), DocumentFormat.Csv).Split('\n')[1],
            Is.EqualTo("mm1:rho=0.8,,batch-means:batches=5,,320,0.9,10000,0,coverage,0.65912,0.003,,,,"));

    // An error of one standard error is covered from level P(|Z| ≤ 1) = 0.6827; on 1 df, from level 1/2.
    [TestCase(double.NaN, 1.959964, 0.682689)]
    [TestCase(1, 12.706205, 0.5)]
    public void The_coverage_function_finds_the_least_level_that_covers(double df, double critical, double level) =>
        Assert.That(TrialPlots.LeastLevel(new(1, 1, 1 - critical, 1 + critical, df), 0.95),
            Is.EqualTo(level).Within(1e-6));

    [Test, SetCulture("de-DE")]
    public void Every_kind_of_plot_is_well_formed_svg_in_which_a_label_stays_text()
    {
        const string label = "</text><script>x_{1}";
        var result = new Study
        {
            Scenarios = [NamedScenario.Parse("mm1:rho=0.5,start=5") with { Label = label }],
            Estimators = [Candidate.Parse("batch-means:size=4"), Candidate.Parse("batch-means:size=8")],
            Lengths = [32, 64],
            Trials = 50,
        }.Run();
        var figures = StudyView.Of(result).Blocks.OfType<Figure>().ToList();
        Assert.That(figures.Select(figure => figure.Name), Is.SupersetOf(
            ["coverage", "coverage-function", "zip", "half-width", "batch-bias", "batch-variance", "transient"]));
        foreach (var svg in figures.Select(figure => XElement.Parse(figure.Svg())))
        {
            Assert.That(svg.Value, Does.Contain("</text><script>"));
            Assert.That(svg.Descendants().Select(node => node.Name.LocalName),
                Does.Contain("polyline").And.Not.Contain("script"));
        }
    }
}
