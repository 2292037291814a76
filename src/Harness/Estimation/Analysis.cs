using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Estimation;

/// <summary>Gives a file to each estimator in the shape that it wants, and gathers the answers and refusals.</summary>
internal sealed class Analysis(Arrangement data, double level)
{
    /// <summary>The estimator that suits a file when none is named.</summary>
    public static string DefaultEstimator(bool times, bool runs, bool cycles) =>
        cycles ? "regenerative" : times ? "time-weighted" : runs ? "replications" : "auto";

    /// <summary>Whether a method takes several series together, which may then differ in length.</summary>
    public static bool TakesSeveral(Method method) =>
        method.Input is Input.Runs or Input.RunMeans or Input.Outputs or Input.Systems;

    public EstimateResult Run(IReadOnlyList<Candidate> estimators)
    {
        foreach (var estimator in estimators)
            estimator.Start();
        List<EstimateRow> rows =
            [.. estimators.SelectMany(Rows).GroupBy(row => row.Column).SelectMany(column => column)];
        return new(data, level, rows, [.. Doubts.About(rows, data, level)]);
    }

    private IEnumerable<EstimateRow> Rows(Candidate estimator)
    {
        var method = estimator.Method;
        if (!TakesSeveral(method))
            return data.Singles.SelectMany(run => Try(method, run, new(run.Name, estimator.Name, run.Values.Length)));
        var areRuns = method.Input is Input.Runs or Input.RunMeans;
        return (areRuns ? data.RunSets() : [data.Systems()]).SelectMany(group =>
        {
            var blank = new EstimateRow(group.Name, estimator.Name, group.Count);
            return Try(method, group, areRuns ? blank with { Runs = group.Outputs.Length } : blank);
        });
    }

    private List<EstimateRow> Try(Method method, Sample sample, EstimateRow blank)
    {
        try
        {
            return Lack(method, sample) is { } lack ? [blank with { Refusal = lack }] : Answer(method, sample, blank);
        }
        catch (Exception refusal) when (refusal is CannotEstimateException or CandidateException)
        {
            return [blank with { Refusal = refusal.Message }];
        }
    }

    private string? Lack(Method method, Sample sample) => method.Input switch
    {
        Input.Cycles or Input.CycleSource =>
            data.HasCycles ? null : "It needs regeneration points. Give --cycle COLUMN or --cycle-value VALUE.",
        Input.TimeWeighted => data.File.Time is null ? "It needs the time of each value. Give --time COLUMN." : null,
        _ when data.File.Time is not null =>
            "It would count every value alike, however long it lasts. Use time-weighted, or leave out --time.",
        Input.Outputs when method is IntervalMethod && sample.Outputs.Length != 2 =>
            $"It compares two columns, and there are {sample.Outputs.Length}. Give --column twice.",
        _ => null,
    };

    private List<EstimateRow> Answer(Method method, Sample sample, EstimateRow blank) => method switch
    {
        IntervalMethod interval => [Interval(interval, sample, blank)],
        PointMethod point => [blank with { Estimate = point.Estimate(sample) }],
        TestMethod test => [blank with { Target = test.Finds, PValue = test.PValue(sample) }],
        WarmUpMethod rule when rule.Truncation(sample) is var deleted =>
            [blank with { Deleted = deleted, Estimate = Moments.Mean(sample.Series[deleted..]) }],
        RegionMethod region => Region(region.Answer(sample, level), (RecordedGroup)sample, blank),
        SelectionMethod selection => Selection(selection, (RecordedGroup)sample, blank),
        _ => throw new InputException($"{blank.Estimator} cannot be used on a file."),
    };

    private EstimateRow Interval(IntervalMethod method, Sample sample, EstimateRow blank)
    {
        var answer = method.Answer(sample, level);
        var kept = sample.Series[(method.Input == Input.Series && answer.Deleted > 0 ? (int)answer.Deleted : 0)..];
        var hasSize = method is { Input: Input.Series, Target: null } && answer.Tavc > 0;
        return With(blank, answer.Interval) with
        {
            Column = method.Input == Input.Outputs ? string.Join(" - ", ((RecordedGroup)sample).Names) : blank.Column,
            Target = method.Target?.Name.Replace("the ", "", StringComparison.Ordinal) ?? EstimateRow.Mean,
            Tavc = answer.Tavc,
            DegreesOfFreedom = answer.DegreesOfFreedom,
            EffectiveSize = hasSize ? kept.Length * (Moments.Variance(kept) / answer.Tavc) : double.NaN,
            Cycles = method.Input == Input.Cycles ? sample.Cycles.Count : double.NaN,
            Deleted = answer.Deleted,
            Used = answer.Used?.Count ?? double.NaN,
            Capped = answer.Used?.Capped ?? false,
            RunsNeeded = answer.RunsNeeded,
            VarianceSaved = answer.VarianceSaved,
        };
    }

    private static List<EstimateRow> Region(RegionAnswer answer, RecordedGroup outputs, EstimateRow blank) =>
    [
        .. answer.Region.Intervals.Select((side, i) =>
            With(Member(outputs, i, blank), side) with { Target = "joint mean", EffectiveSize = answer.EffectiveSize }),
    ];

    private List<EstimateRow> Selection(SelectionMethod method, RecordedGroup systems, EstimateRow blank)
    {
        var choice = method.Choose(systems, level);
        return [.. systems.Names.Select((_, i) =>
        {
            var row = Member(systems, i, blank) with { Selected = choice.Kept.Contains(i), Used = choice.Used };
            return choice.Leads.Count > 0
                ? With(row, choice.Leads[i]) with { Target = "lead over the rest" }
                : row with { Estimate = Moments.Mean(systems.Outputs[i].Span) };
        })];
    }

    private static EstimateRow Member(RecordedGroup group, int index, EstimateRow blank) =>
        blank with { Column = group.Names[index], Count = group.Outputs[index].Length };

    private static EstimateRow With(EstimateRow row, Interval interval) =>
        row with { Estimate = interval.Estimate, Lower = interval.Lower, Upper = interval.Upper };
}
