using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Studies;

/// <summary>How far one shard of a study has got. A checkpoint and a shard file are both this.</summary>
/// <param name="Header">The shared settings.</param>
/// <param name="Fingerprint">Equal for parts of the same study.</param>
/// <param name="Shard">Which part this is.</param>
/// <param name="Blocks">The blocks in the whole study.</param>
/// <param name="Done">How many of this shard's blocks are in the tallies; always its first ones.</param>
/// <param name="Rows">The rows, with exact and published values but none of their own yet.</param>
/// <param name="Tallies">One for each row.</param>
internal sealed record StudyState(
    StudyHeader Header, string Fingerprint, Shard Shard, long Blocks, long Done,
    IReadOnlyList<StudyRow> Rows, IReadOnlyList<Tally> Tallies)
{
    public bool IsComplete => Done == Shard.Share(Blocks);

    public bool IsSamePartAs(StudyState other) =>
        (Fingerprint, Shard, Blocks, Rows.Count) == (other.Fingerprint, other.Shard, other.Blocks, other.Rows.Count);

    /// <summary>The result, once every trial is in.</summary>
    public StudyResult Finish()
    {
        var baselines = new Dictionary<(string, string?, int, double), (StudyRow, Tally)>();
        return new(Header, [.. Rows.Zip(Tallies, (row, tally) =>
        {
            var cell = (row.Scenario, row.ScenarioLabel, row.Length, row.Level);
            baselines.TryAdd(cell, (row, tally));
            return Finish(row, tally, baselines[cell]);
        })]);
    }

    private StudyRow Finish(StudyRow row, Tally tally, (StudyRow Row, Tally Tally) baseline)
    {
        var measures = new Dictionary<string, Measure>();
        var reported = MeasureKind.All.Where(kind => tally[kind.Score].Count > 0 || MeasureKind.Fixed.Contains(kind));
        foreach (var kind in reported)
            Add(kind.Name, tally[kind.Score].Summarise(kind.Statistic));
        foreach (var kind in MeasureKind.OnRequest.Where(kind => tally[kind.Score].Count > 0 && IsNamed(kind.Name)))
            Add(kind.Name, tally[kind.Score].Summarise(kind.Statistic));
        AddRatio(MeasureKind.MseRatio, Score.SquaredError, Score.SquaredErrorDifference, exact: null);
        if (IsNamed(MeasureKind.TavcMseRatio))
        {
            AddRatio(MeasureKind.TavcMseRatio, Score.TavcSquaredError, Score.TavcSquaredErrorDifference,
                Known(row, "tavc_mse")?.Exact / Known(baseline.Row, "tavc_mse")?.Exact);
        }
        var answered = 1 - (double)tally.Failed / row.Trials;
        if (IsNamed(MeasureKind.Answered))
            Add(MeasureKind.Answered, (answered, Math.Sqrt(answered * (1 - answered) / row.Trials)));
        return row with { Failed = tally.Failed, Failures = tally.Failures, Kept = tally.Kept, Measures = measures };

        static Measure? Known(StudyRow row, string name) => row.Measures.GetValueOrDefault(name);

        bool IsNamed(string name) => Header.Layout.Measures.Contains(name) || Known(row, name)?.Published is not null;

        void AddRatio(string name, Score score, Score difference, double? exact)
        {
            if (tally[difference].Count > 0 && tally.Failed + baseline.Tally.Failed == 0)
                Add(name, Ratio(tally[score], baseline.Tally[score], tally[difference]), exact);
        }

        void Add(string name, (double Value, double Error) found, double? exact = null)
        {
            var known = Known(row, name);
            // An exact value is over all trials, so it says nothing of an average over those that answered.
            measures[name] = new(found.Value, found.Error, tally.Failed == 0 ? exact ?? known?.Exact : null)
            {
                Limit = known?.Limit,
                Published = known?.Published is { } theirs ? Compare(theirs, found, row.Trials - tally.Failed) : null,
            };
        }
    }

    /// <summary>The delta method, with the covariance taken from the variance of the paired difference.</summary>
    private static (double, double) Ratio(PowerSums ours, PowerSums theirs, PowerSums difference)
    {
        var ratio = ours.Mean / theirs.Mean;
        var twiceCovariance = ours.Variance + theirs.Variance - difference.Variance;
        var variance = ours.Variance - ratio * twiceCovariance + ratio * ratio * theirs.Variance;
        return (ratio, Math.Sqrt(Math.Max(0, variance) / ours.Count) / theirs.Mean);
    }

    /// <summary>Their standard error is ours, scaled to their number of trials.</summary>
    private static Published Compare(Published theirs, (double Value, double Error) ours, long trials)
    {
        var error = ours.Error * Math.Sqrt(1 + (theirs.Trials is { } count ? (double)trials / count : 0));
        return theirs with { Difference = error > 0 ? (ours.Value - theirs.Value) / error : null };
    }
}
