using SimOracle.Formats.Documents;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>What a study shows, in the sentences that lead its report.</summary>
internal static class StudyFindings
{
    private const int MostNamed = 4;

    public static IEnumerable<Finding> Of(IReadOnlyList<StudyRow> rows, IReadOnlyList<MeasureKind> measures)
    {
        var shown = measures.Where(name => rows.Any(row => row.Value(name) is not null)).ToList();
        if (shown.Count > 0)
        {
            var lead = shown.Contains(MeasureKind.Coverage) ? MeasureKind.Coverage
                : shown.Find(name => name != MeasureKind.Bias) ?? shown[0];
            List<StudyRow> measured = [.. rows.Where(row => row.Value(lead) is not null)];
            yield return lead != MeasureKind.Coverage ? Range(measured, lead)
                : measured is [var only]
                    ? Coverage(only)
                    : Coverage(measured, rows.Where(row => row.Failed == row.Trials));
        }
        if (rows.Sum(row => row.Failed) is > 0 and var failed)
        {
            yield return new(
                $"{Digits.Count(failed)} of {Digits.Count(rows.Sum(row => row.Trials))} trials gave no answer. "
                + (shown.Count > 0 ? "Measures over the rest may flatter." : "Nothing was measured."),
                shown.Count > 0 ? Tone.Warning : Tone.Bad);
        }
        var gaps = rows.SelectMany(row => row.Measures.Values).Select(one => one.Published?.Difference).OfType<double>()
            .Select(Math.Abs).ToList();
        if (gaps.Count > 0)
        {
            var agreeing = gaps.Count(gap => gap <= Entry.Unusual);
            yield return new(
                $"Published figures within {Digits.Given(Entry.Unusual)} standard errors of ours: {agreeing} of "
                + $"{gaps.Count}. The largest difference is {Digits.Within(gaps.Max(), 0.5)}.",
                agreeing == gaps.Count ? Tone.Good : Tone.Warning);
        }
    }

    private static Finding Coverage(StudyRow row)
    {
        var (relation, tone) = Entry.Side(row) switch
        {
            < 0 => ("below", Tone.Bad),
            > 0 => ("above", Tone.Warning),
            _ => ("consistent with", Tone.Good),
        };
        return new(
            $"Coverage is {row.Show(MeasureKind.Coverage)}, {relation} the nominal {Digits.Given(row.Level)}.", tone);
    }

    private static Finding Coverage(List<StudyRow> rows, IEnumerable<StudyRow> unanswered)
    {
        var (low, high) = (rows.Count(row => Entry.Side(row) < 0), rows.Count(row => Entry.Side(row) > 0));
        if (low + high == 0)
            return new($"Coverage is consistent with the nominal level in all {rows.Count} cases.", Tone.Good);
        var (side, count) = low > 0 ? ("below", low) : ("above", high);
        var worst = low > 0
            ? rows.Where(row => Entry.Side(row) < 0).MinBy(row => row.Value(MeasureKind.Coverage) - row.Level)!
            : rows.Where(row => Entry.Side(row) > 0).MaxBy(row => row.Value(MeasureKind.Coverage) - row.Level)!;
        var sound = rows.GroupBy(row => row.EstimatorName()).Where(own => own.All(row => Entry.Side(row) >= 0))
            .ExceptBy(unanswered.Select(row => row.EstimatorName()), own => own.Key).ToList();
        return new(
            $"Coverage is {side} the nominal level in {count} of {rows.Count} cases. "
            + $"The furthest is {worst.Show(MeasureKind.Coverage)} for {Digits.Given(worst.Level)}, "
            + $"by {worst.Describe()}."
            + (low > 0 && sound.Count is > 0 and <= MostNamed
                ? $" Never below: {string.Join("; ", sound.Select(own => own.Key))}." : ""),
            low > 0 ? Tone.Bad : Tone.Warning);
    }

    private static Finding Range(List<StudyRow> rows, MeasureKind measure)
    {
        var (least, most) = (rows.MinBy(row => row.Value(measure))!, rows.MaxBy(row => row.Value(measure))!);
        return new($"The {measure.Title} " + (rows.Count == 1
            ? $"is {least.Show(measure)}."
            : $"runs from {least.Show(measure)}, by {least.Describe()}, "
                + $"to {most.Show(measure)}, by {most.Describe()}."));
    }
}
