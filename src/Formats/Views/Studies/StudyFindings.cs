using SimOracle.Formats.Documents;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>What a study shows, in the sentences that lead its report.</summary>
internal static class StudyFindings
{
    public static IEnumerable<Conclusion> Of(IReadOnlyList<StudyRow> rows, IReadOnlyList<MeasureKind> measures)
    {
        var lead = Lead(rows, measures);
        if (lead is not null)
        {
            yield return lead == MeasureKind.Coverage
                ? CoverageFinding.Of([.. rows.Where(row => row.Value(lead) is not null || row.Failed == row.Trials)])
                : Range([.. rows.Where(row => row.Value(lead) is not null)], lead);
        }
        if (lead is not null && UnequalData(rows) is { } unequal)
            yield return new(unequal, Tone.Warning);

        if (rows.Sum(row => row.Failed) is > 0 and var failed)
        {
            yield return new(
                $"{Digits.Count(failed)} of {Digits.Count(rows.Sum(row => row.Trials))} trials gave no answer. "
                + (lead is not null ? "Measures over the rest may flatter." : "Nothing was measured."),
                lead is not null ? Tone.Warning : Tone.Bad);
        }
        var gaps = rows.SelectMany(row => row.Measures.Values).Select(one => one.Published?.Difference).OfType<double>()
            .Select(Math.Abs).ToList();
        if (gaps.Count > 0)
        {
            var agreeing = gaps.Count(gap => gap <= TableEntry.Unusual);
            yield return new(
                $"Published figures within {Digits.Given(TableEntry.Unusual)} standard errors of ours: {agreeing} of "
                + $"{gaps.Count}. The largest difference is {Digits.Within(gaps.Max(), 0.5)}.",
                agreeing == gaps.Count ? Tone.Good : Tone.Warning);
        }
    }

    /// <summary>Which of the measures shown a report is mainly about; null if none has a value.</summary>
    public static MeasureKind? Lead(IReadOnlyList<StudyRow> rows, IReadOnlyList<MeasureKind> measures)
    {
        var shown = measures.Where(name => rows.Any(row => row.Value(name) is not null)).ToList();
        return shown.Contains(MeasureKind.Coverage)
            ? MeasureKind.Coverage
            : shown.Find(name => name != MeasureKind.Bias) ?? shown.FirstOrDefault();
    }

    /// <summary>Says which estimators had other data than the first; null if none did.</summary>
    public static string? UnequalData(IReadOnlyList<StudyRow> rows)
    {
        var estimators = rows.DistinctBy(row => (row.EstimatorName(), row.Data)).ToList();
        var others = estimators.Skip(1).Where(row => row.Data != rows[0].Data || row.Data == Shape.AsMuchAsItDrew)
            .ToList();
        if (others.Count == 0)
            return null;
        if (others.TrueForAll(row => row.Data == rows[0].Data))
            return $"The estimators had unequal data: each had {rows[0].Data}.";
        return "The estimators had unequal data: " + string.Join("; ", others.Prepend(rows[0]).GroupBy(row => row.Data)
            .Select(same => $"{string.Join(", ", same.Select(row => row.EstimatorName()))} had {same.Key}")) + ".";
    }

    private static Conclusion Range(List<StudyRow> rows, MeasureKind measure)
    {
        var (least, most) = (rows.MinBy(row => row.Value(measure))!, rows.MaxBy(row => row.Value(measure))!);
        return new($"The {measure.Title} " + (rows.Count == 1
            ? $"is {least.Show(measure)}."
            : $"runs from {least.Show(measure)}, by {least.Describe()}, "
                + $"to {most.Show(measure)}, by {most.Describe()}."));
    }
}
