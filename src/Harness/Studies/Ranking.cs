using SimOracle.Harness.Measures;

namespace SimOracle.Harness.Studies;

/// <summary>How one estimator did in one case of a ranking: a scenario at one length and level.</summary>
/// <param name="Row">Its row.</param>
/// <param name="ScoreOverBest">Its interval score, with refusals charged, over the least in the case.</param>
/// <param name="BestCovered">The greatest share of the trials that any estimator covers in the case.</param>
internal sealed record RankedCase(StudyRow Row, double ScoreOverBest, double BestCovered)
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
        string? WhyNotRanked(IEnumerable<StudyRow> own)
        {
            bool Lacks(MeasureKind kind) =>
                own.Any(row => row.Failed < row.Trials) && own.All(row => row[kind] is null);

            if (Lacks(MeasureKind.IntervalScore))
                return "it gives no interval";
            if (usual is not null && own.First().Data != usual.Data)
                return $"it had {own.First().Data}, and the others {usual.Data}";
            return Lacks(MeasureKind.HalfWidthRatio) && usual?[MeasureKind.HalfWidthRatio] is not null
                ? "its interval is not one for the mean of a run"
                : null;
        }

        var extremes = estimators.Where(own => WhyNotRanked(own) is null).SelectMany(own => own).GroupBy(CaseOf)
            .ToDictionary(rivals => rivals.Key, ExtremesOf);
        RankedCase Judge(StudyRow row)
        {
            var (best, worst, covered) = extremes.GetValueOrDefault(CaseOf(row), (double.NaN, double.NaN, 0));
            var own = row.Failed == row.Trials ? RefusalCharge(row) * worst : Score(row);
            return new(row, own / best, Math.Max(covered, Covered(row)));
        }

        return
        [
            .. estimators.Select(own => new Standing([.. own.Select(Judge)], WhyNotRanked(own)))
                .OrderBy(standing => standing.WhyNotRanked is not null)
                .ThenByDescending(standing => standing.CasesThatCount.Least)
                .ThenBy(standing => standing.Score ?? double.PositiveInfinity)
                .Select((standing, i) => standing.WhyNotRanked is null ? standing with { Rank = i + 1 } : standing),
        ];
    }

    /// <summary>The best and the worst rank that an estimator could have once the undecided cases were settled.
    /// </summary>
    public static (int Best, int Worst) RangeOf(Standing own, IEnumerable<Standing> ranked)
    {
        var (least, most) = own.CasesThatCount;
        bool IsSettled(Standing other) => least == most && other.CasesThatCount == (least, most);

        var others = ranked.Where(other => other.Rank != own.Rank).ToList();
        return (
            1 + others.Count(other => IsSettled(other) ? other.Rank < own.Rank : other.CasesThatCount.Least > most),
            1 + others.Count(other => IsSettled(other) ? other.Rank < own.Rank : other.CasesThatCount.Most >= least));
    }

    /// <summary>A refusal costs this many average answers. For a sound interval that is about the score of its worst
    /// trial in 1,000, so refusing even the worst trials does not pay.</summary>
    public static double RefusalCharge(StudyRow row) => 1 / (1 - row.Level);

    private static (string Scenario, string? Label, int Length, double Level) CaseOf(StudyRow row) =>
        (row.Scenario, row.ScenarioLabel, row.Length, row.Level);

    private static (double BestScore, double WorstScore, double MostCovered) ExtremesOf(IEnumerable<StudyRow> rivals)
    {
        var scores = rivals.Select(Score).Where(score => score > 0).DefaultIfEmpty(double.NaN).ToList();
        return (scores.Min(), scores.Max(), rivals.Max(Covered));
    }

    private static double Covered(StudyRow row) => new CoverageClaim(row, Tolerance: 0).Covered;

    private static double Score(StudyRow row) =>
        (row[MeasureKind.IntervalScore]?.Value ?? double.NaN)
        * (1 + (RefusalCharge(row) - 1) * row.Failed / row.Trials);
}
