using System.Globalization;
using System.Runtime.CompilerServices;
using SimOracle.Estimators;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Workers;

namespace SimOracle.Harness.Studies;

/// <summary>One worker's trials of one scenario: every row on the same data, scored and summed.</summary>
internal sealed class BlockRunner
{
    private readonly PlannedRow[] rows;
    private readonly TrialSample sample;
    private readonly int keep;
    private readonly Scores[] scores;

    public BlockRunner(StudyPlan plan, int scenario)
    {
        var study = plan.Study;
        (Scenario, rows, keep) = (scenario, plan.Rows[scenario], study.Keep);
        var cyclic = study.Estimators.Any(estimator => estimator.Method.Given.NeedsCycles);
        sample = new(study.Scenarios[scenario].Scenario, study.Seed, study.Lengths.Max(), cyclic);
        scores = [.. rows.Select(_ => new Scores())];
    }

    public int Scenario { get; }

    /// <summary>A tally for each of the scenario's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally[] Run(long first, long last, CancellationToken cancel)
    {
        var blocks = Array.ConvertAll(rows, _ => new Block());
        sample.LastTrial = last;
        for (var trial = first; trial <= last; trial++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var i = 0; i < rows.Length; i++)
            {
                if (Try(i, trial) is { } reason)
                    blocks[i].Fail(trial, reason);
                else
                    blocks[i].Add(trial, scores[i], trial <= keep);
            }
        }
        return Array.ConvertAll(blocks, block => block.ToTally());
    }

    /// <summary>Scores one row, or gives the reason that it has no answer.</summary>
    private string? Try(int index, long trial)
    {
        var (row, scorer, baseline) = rows[index];
        var own = scores[index];
        own.Clear();
        sample.MoveTo(trial, row.Length);
        try
        {
            scorer(sample, row.Level, own);
        }
        catch (Exception failure) when (failure is CannotEstimateException or CandidateException)
        {
            own.Clear();
            return failure.Message;
        }
        if (baseline != index)
        {
            var other = scores[baseline];
            own[Score.CoveredDifference] = own[Score.Covered] - other[Score.Covered];
            own[Score.SquaredErrorDifference] = own[Score.SquaredError] - other[Score.SquaredError];
            own[Score.HalfWidthDifference] = own[Score.HalfWidth] - other[Score.HalfWidth];
            own[Score.TavcSquaredErrorDifference] = own[Score.TavcSquaredError] - other[Score.TavcSquaredError];
        }
        return null;
    }

    private sealed class Block
    {
        private readonly BlockSums[] sums = new BlockSums[Scores.Count];
        private readonly List<TrialFailure> failures = [];
        private readonly List<KeptTrial> kept = [];
        private long failed;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(long trial, Scores scores, bool keep)
        {
            var values = scores.Values;
            for (var i = 0; i < values.Length; i++)
            {
                if (!double.IsNaN(values[i]))
                    sums[i].Add(values[i]);
            }
            if (keep && !double.IsNaN(scores[Score.Error]))
            {
                var (lower, upper, df) = scores.Ends;
                kept.Add(new(trial, Short(scores[Score.Error]), Short(lower), Short(upper), Short(df)));
            }
        }

        public void Fail(long trial, string reason)
        {
            if (failed++ < Tally.FailuresKept)
                failures.Add(new(trial, reason));
        }

        public Tally ToTally() => new(Array.ConvertAll(sums, score => score.AboutZero()), failed, failures, kept);

        private static double Short(double value) => double.IsFinite(value)
            ? double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : double.NaN;
    }
}
