using SimOracle.Harness.Measures;

namespace SimOracle.Harness.Studies;

/// <summary>How one estimator did in one case of a ranking: a scenario at one length and level.</summary>
/// <param name="Row">Its row.</param>
/// <param name="ScoreOverBest">Its interval score, with refusals charged, over the least in the case.</param>
internal sealed record RankedCase(StudyRow Row, double ScoreOverBest)
{
    public CoverageClaim Claim => new(Row, Ranking.Tolerance(Row.Level));
}

/// <summary>Orders a study's estimators: by the cases in which they hold their level, then by interval score.</summary>
/// <remarks>Coverage comes first because, on skewed data, the score alone favours intervals that cover too little.
/// </remarks>
internal static class Ranking
{
    /// <summary>Any interval covers if it is wide enough, so one past this many times the ideal width gets no rank
    /// from its coverage.</summary>
    public const double WidestUseful = 2;

    public static IReadOnlyList<MeasureKind> Measures { get; } =
        [MeasureKind.HalfWidthRatio, MeasureKind.IntervalScore];

    /// <summary>Half as many misses again as the level allows: down to 0.85 at level 0.9.</summary>
    public static double Tolerance(double level) => (1 - level) / 2;

    /// <summary>The best first. Those that cannot be compared with the rest come last, and have no rank.</summary>
    public static List<Standing> Of(IReadOnlyList<StudyRow> rows)
    {
        var estimators = rows.GroupBy(row => (row.Estimator, row.Label, row.Question)).ToList();
        var usual = rows.FirstOrDefault(row => row[MeasureKind.IntervalScore] is not null);
        string? WhyNotRanked(IEnumerable<StudyRow> own) =>
            own.Any(row => row.Failed < row.Trials) && own.All(row => row[MeasureKind.IntervalScore] is null)
                ? "it gives no interval"
            : own.First().Data != usual?.Data && usual is not null
                ? $"it had {own.First().Data}, and the others {usual.Data}"
            : own.Any(row => row.Failed < row.Trials) && own.All(row => row[MeasureKind.HalfWidthRatio] is null)
                && usual?[MeasureKind.HalfWidthRatio] is not null
                ? "its interval is not one for the mean of a run"
            : null;

        var scores = estimators.Where(own => WhyNotRanked(own) is null).SelectMany(own => own)
            .Where(row => Score(row) > 0).ToLookup(CaseOf, Score);
        RankedCase Judge(StudyRow row)
        {
            var rivals = scores[CaseOf(row)].DefaultIfEmpty(double.NaN).ToList();
            return new(row, (row.Failed == row.Trials ? RefusalCharge(row) * rivals.Max() : Score(row)) / rivals.Min());
        }

        return
        [
            .. estimators.Select(own => new Standing([.. own.Select(Judge)], WhyNotRanked(own)))
                .OrderBy(standing => standing.WhyNotRanked is not null)
                .ThenByDescending(standing => standing.IsTooWide ? 0 : standing.Held)
                .ThenBy(standing => standing.Score ?? double.PositiveInfinity)
                .Select((standing, i) => standing.WhyNotRanked is null ? standing with { Rank = i + 1 } : standing),
        ];
    }

    public static (string Scenario, string? Label, int Length, double Level) CaseOf(StudyRow row) =>
        (row.Scenario, row.ScenarioLabel, row.Length, row.Level);

    /// <summary>A refusal costs this many average answers. For a sound interval that is about the score of its worst
    /// trial in 1,000, so refusing even the worst trials does not pay.</summary>
    public static double RefusalCharge(StudyRow row) => 1 / (1 - row.Level);

    private static double Score(StudyRow row) =>
        (row[MeasureKind.IntervalScore]?.Value
            ?? double.NaN) * (1 + (RefusalCharge(row) - 1) * row.Failed / row.Trials);
}
