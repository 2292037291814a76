using System.Security.Cryptography;
using System.Text;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Formats.StudyFiles;
using SimOracle.Formats.Views;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Studies;

namespace SimOracle.Properties.Studies;

/// <summary>Rankings of z intervals for the mean of 25 standard normal values, whose standard error is 0.2.</summary>
public class RankingTests
{
    private const double Z = 1.6448536, Error = 0.2;
    private const int Trials = 4000;

    // A miss has the expected excess 2·(φ(z) − z·0.05), and φ(z) = 0.1031356, so the score is 4·φ(z)/0.1 errors.
    [Test]
    public void The_interval_score_of_the_ideal_interval_is_the_textbook_one()
    {
        var score = Run(Interval("ideal", Z)).Rows[0].Measures["interval_score"];
        Assert.That(score.Value, Is.EqualTo(40 * 0.1031356 * Error).Within(Band.Z * score.Error!.Value));
    }

    // At 1.2 errors the coverage is 0.77 and the score 4.64; at 2.8 they are 0.995 and 5.63.
    [Test]
    public void Coverage_comes_first_and_then_the_score() =>
        Assert.That(
            Order(Interval("narrow", 1.2), Interval("wide", 2.8), Interval("ideal", Z)),
            Is.EqualTo(["ideal", "wide", "narrow"]));

    // At 1.44 errors the coverage is 0.85, which no number of trials can put on either side.
    [Test]
    public void A_rank_that_more_trials_could_change_has_a_range()
    {
        var ranking = Ranking.Of(Run(Interval("ideal", Z), Interval("edge", 1.44), Interval("narrow", 1)).Rows);
        Assert.That(
            ranking.Select(standing => Ranking.RangeOf(standing, ranking)), Is.EqualTo([(1, 2), (1, 3), (2, 3)]));
    }

    [Test]
    public void An_absurd_width_buys_no_rank() =>
        Assert.That(Order(Interval("absurd", 100), Interval("narrow", 1.2)), Is.EqualTo(["narrow", "absurd"]));

    // It knows the truth, and refuses just the trials that would score worst.
    [Test]
    public void Refusing_the_worst_trials_buys_no_rank(
        [Values(1.2, Z)] double width, [Values(0, 1.2, Z, 2, 2.5)] double beyond) =>
        Assert.That(Order(Interval("picky", width, beyond), Interval("plain", width)), Is.EqualTo(["plain", "picky"]));

    [Test]
    public void A_standing_has_the_figures_of_its_interval()
    {
        var ranking = Ranking.Of(Run(Interval("ideal", Z), Interval("wide", 1.5 * Z), Interval("picky", Z, Z)).Rows);
        var (wide, picky) = (ranking[1], ranking[2]);
        Assert.That((wide.Held, wide.ShortestRun(1), wide.Refused), Is.EqualTo((1, 25, 0)));
        Assert.That(wide.Width, Is.EqualTo(1.5).Within(1e-6));
        Assert.That(picky.Refused, Is.EqualTo(0.1).Within(Band.Proportion(0.1, Trials)));
    }

    [TestCase("replications:runs=8", "it had 8 runs, and the others one run")]
    [TestCase("mser", "it gives no interval")]
    [TestCase("order-statistic:p=0.5", "not one for the mean")]
    public void What_cannot_be_compared_is_not_ranked(string spec, string reason)
    {
        var last = Ranking.Of(Run(Interval("narrow", 1.2), Candidate.Parse(spec)).Rows)[^1];
        Assert.That((last.Named.Estimator, last.Rank), Is.EqualTo((spec, (int?)null)));
        Assert.That(last.WhyNotRanked, Does.Contain(reason));
    }

    [Test]
    public void A_saved_ranking_gives_the_same_report()
    {
        var own = Interval("picky", 1.2, beyond: 2);
        own.IsAdded = true;
        var result = Run(Interval("ideal", Z), own);
        var saved = (StudyResult)ResultFile.Parse(ResultFile.ToJson(result), "saved.json");
        Assert.That(Reports.Of(saved).Render(Format.Html), Is.EqualTo(Reports.Of(result).Render(Format.Html)));
        Assert.That(Reports.Of(saved).Render(Format.Markdown),
            Does.Contain("picky is number 2 of 2").And.Contain("too far out"));
    }

    [Test]
    public void Version_1_of_the_benchmark_keeps_its_cases()
    {
        var study = StudyFile.Parse(StudyFile.TextOf("benchmark"), "benchmark", new()).Study;
        object[] cases =
            [.. study.Scenarios.Select(one => one.Name), .. study.Lengths, .. study.Levels, study.Trials, study.Seed];
        var text = string.Join(' ', cases.Select(part => FormattableString.Invariant($"{part}")));
        Assert.That(
            (study.Title, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16]),
            Is.EqualTo(("The SimOracle benchmark, version 1", "1975a80ab0ccf09c")),
            "Other cases need a new version.");
    }

    private static IEnumerable<string> Order(params Candidate[] estimators) =>
        Ranking.Of(Run(estimators).Rows).Select(standing => standing.Named.Estimator);

    private static Candidate Interval(string name, double errors, double beyond = double.PositiveInfinity) =>
        Candidate.From(name, (x, _) => Math.Abs(x.Average()) > beyond * Error
            ? throw new ArgumentException("too far out")
            : (x.Average() - errors * Error, x.Average() + errors * Error));

    private static StudyResult Run(params Candidate[] estimators) => new Study
    {
        Scenarios = [NamedScenario.Parse("normal")],
        Estimators = estimators,
        Lengths = [25],
        Levels = [0.9],
        Trials = Trials,
        Layout = Layout.Automatic with { IsRanking = true },
    }.Run();
}
