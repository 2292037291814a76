using System.Globalization;
using SimOracle.Formats.Documents;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>A ranking of estimators, and where those that the user added stand in it.</summary>
internal static class RankingTables
{
    private const int WeakestShown = 5;

    public static IEnumerable<Conclusion> Findings(List<Standing> ranking)
    {
        var ranked = ranking.FindAll(standing => standing.Rank is not null);
        if (ranked is [var first, ..])
        {
            yield return ranked.TrueForAll(standing => standing.Held == 0)
                ? new("No estimator is shown to hold its level. More trials or longer runs may show it.", Tone.Warning)
                : new($"{first.Named.EstimatorName()} leads the ranking{Doubt(first, ranked)}. {Summary(first)}");
        }
        foreach (var own in ranking.Where(standing => standing.Named.IsAdded || standing.Rank is null))
        {
            yield return own.WhyNotRanked is { } reason
                ? new($"{own.Named.EstimatorName()} is not ranked: {reason}.", Tone.Warning)
                : new($"{own.Named.EstimatorName()} is number {own.Rank} of {ranked.Count}{Doubt(own, ranked)}. "
                    + $"{Summary(own)}{Weakness(own)}");
        }
    }

    public static IEnumerable<Block> Blocks(List<Standing> ranking, string setting)
    {
        var ranked = ranking.FindAll(standing => standing.Rank is not null);
        if (ranked.Count == 0)
            yield break;
        var legend = Legend(ranked);
        yield return new Heading("Ranking");
        yield return new Table(
            [
                Column.Numeric("rank"), new("estimator"), Column.Numeric("holds", "cases"),
                Column.Numeric("unsure", "cases"),
                Column.Numeric("half", "shortest run"), Column.Numeric("all", "shortest run"), Column.Numeric("width"),
                Column.Numeric("score"), Column.Numeric("refuses"),
            ],
            [.. ranked.Select(Line)])
        { Notes = $"{setting} {legend}" };
        yield return new Paragraph(legend);
        foreach (var own in ranked.Where(standing => standing.Named.IsAdded))
        {
            yield return new Heading($"Where {own.Named.EstimatorName()} is weakest");
            yield return Weakest(own) with { Notes = setting };
            if (own.Cases.Select(one => one.Row).MaxBy(row => row.Failed) is { Failures: [var why, ..] } refusing)
                yield return new Paragraph($"It refuses most on {refusing.Place()}. Trial {why.Trial}: {why.Message}");
        }
    }

    private static string Doubt(Standing standing, List<Standing> ranked) =>
        Ranking.RangeOf(standing, ranked) is var (best, worst) && best < worst
            ? $" (with more trials, {best} to {worst})"
            : "";

    private static string Summary(Standing standing) =>
        $"It holds its level in {standing.Held} of {standing.Cases.Count} cases"
        + (standing.Score is { } score ? $", and its interval score is {Ratio(score).Text} times the best." : ".")
        + (standing.IsTooWide
            ? $" Its intervals are {Ratio(standing.Width).Text} times the ideal width, too wide to rank by coverage."
            : "");

    private static string Weakness(Standing standing) =>
        WeakestFirst(standing).First() is var worst && worst.Claim.IsShown
        ? $" It is weakest on {worst.Row.Place()}, with a score {Ratio(worst.ScoreOverBest).Text} times the best."
        : $" It is weakest on {worst.Row.Place()}, where it covers {Covered(worst).Text} "
            + $"and the best {Ratio(worst.BestCovered).Text}.";

    /// <summary>By how far it falls short of what can be had, since in the hardest cases no estimator holds.</summary>
    private static IEnumerable<RankedCase> WeakestFirst(Standing standing) => standing.Cases
        .OrderBy(one => one.Claim.IsShown ? 1 : one.Claim.Covered - Math.Min(one.Row.Level, one.BestCovered))
        .ThenByDescending(one => one.ScoreOverBest);

    private static IReadOnlyList<Cell> Line(Standing standing) =>
    [
        Cell.Number(standing.Rank),
        new(standing.Named.EstimatorName()) { Mark = standing.Named.IsAdded ? "*" : "" },
        Percent((double)standing.Held / standing.Cases.Count, "0"),
        Percent((double)standing.Undecided / standing.Cases.Count, "0"),
        Run(standing.ShortestRun(0.5)),
        Run(standing.ShortestRun(1)),
        Ratio(standing.Width) with { Mark = standing.IsTooWide ? TableEntry.Differs : "" },
        Ratio(standing.Score),
        Percent(standing.Refused, "0.0"),
    ];

    /// <summary>The worst case of each of the worst scenarios.</summary>
    private static Table Weakest(Standing standing) => new(
        [
            new("scenario"), new("spec"), Column.Numeric("length"), Column.Numeric("covers"),
            Column.Numeric("the best"), Column.Numeric("width"),
            Column.Numeric("score"), Column.Numeric("refuses"),
        ],
        [
            .. WeakestFirst(standing).DistinctBy(one => one.Row.Scenario).Take(WeakestShown).Select(Line),
        ]);

    private static IReadOnlyList<Cell> Line(RankedCase one) =>
    [
        one.Row.ScenarioLabel ?? "",
        one.Row.Scenario,
        Cell.Number(one.Row.Length, Digits.Count(one.Row.Length)),
        Covered(one),
        Ratio(one.BestCovered),
        Ratio(one.Row.Value(MeasureKind.HalfWidthRatio)),
        Ratio(one.ScoreOverBest),
        Percent((double)one.Row.Failed / one.Row.Trials, "0.0"),
    ];

    private static string Legend(List<Standing> ranked)
    {
        var levels = ranked[0].Cases.Select(one => one.Row).DistinctBy(row => row.Level).ToList();
        var floors = levels.Select(row => Digits.Given(Math.Round(row.Level - Ranking.Tolerance(row.Level), 9)));
        var charges = levels.Select(row => Digits.Given(Math.Round(Ranking.RefusalCharge(row), 1)));
        var error = ranked.Max(standing => Ranking.Measures.Max(standing.RelativeError));
        string[] sentences =
        [
            "A case is a scenario at one length.",
            "An estimator holds its level there if the share of all trials that it covers is above "
                + $"{string.Join(" or ", floors)} by {Digits.Given(TableEntry.Unusual)} standard errors, "
                + "and is unsure if more trials could go either way.",
            "The shortest run, in correlation times, is that from which it holds in half of the scenarios, or in all.",
            "Width is over that of an interval that knew the true variance.",
            "Score is the interval score over the best in the case, "
                + $"with a refusal charged as {string.Join(" or ", charges)} answers.",
            "Both are geometric means over the cases" + (error is { } bound
                ? $", with Monte Carlo errors of at most {Percent(Math.Ceiling(100 * bound) / 100, "0").Text}."
                : "."),
            "The order is by cases held, then by score.",
            ranked.Exists(standing => standing.Named.IsAdded) ? "* Added to the study's own." : "",
            ranked.Exists(standing => standing.IsTooWide)
                ? $"{TableEntry.Differs} Over {Ranking.WidestUseful} times the ideal width, so its cases do not count."
                : "",
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    private static Cell Covered(RankedCase one) =>
        Cell.Number(one.Claim.Covered, Digits.WithError(one.Claim.Covered, one.Claim.Error));

    private static Cell Run(double? times) =>
        times is { } known ? Cell.Number(known, Digits.Within(known, known / 20)) : "never";

    private static Cell Ratio(double? ratio) =>
        Cell.Number(ratio, Digits.Within(ratio ?? 0, Math.Max(0.02, (ratio ?? 0) / 200)));

    private static Cell Percent(double share, string digits) =>
        Cell.Number(share, (100 * share).ToString(digits, CultureInfo.InvariantCulture) + "%");
}
