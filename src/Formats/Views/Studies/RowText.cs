using SimOracle.Formats.Documents;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>How tables and plots name a row and look into it.</summary>
internal static class RowText
{
    public static string ScenarioName(this StudyRow row) => row.ScenarioLabel ?? row.Scenario;

    public static string EstimatorName(this StudyRow row) => row.Label ?? row.Estimator;

    public static string Place(this StudyRow row) => $"{row.ScenarioName()} at length {Digits.Count(row.Length)}";

    public static string Describe(this StudyRow row) => $"{row.EstimatorName()} on {row.Place()}";

    public static double? Value(this StudyRow row, MeasureKind measure) => row[measure]?.Value;

    public static string Show(this StudyRow row, MeasureKind measure) =>
        Digits.WithError(row[measure]!.Value!.Value, row[measure]!.Error)
        + (row[measure]!.IsDominated ? " (a few trials dominate that error)" : "");

    /// <summary>A name as a spec. An expression, or a name of the user's own, is a spec with no keys.</summary>
    public static Spec AsSpec(string name)
    {
        try
        {
            return Candidate.Foreign(name) is null && name.Contains('=') ? Spec.Parse(name) : new(name, []);
        }
        catch (InputException)
        {
            return new(name, []);
        }
    }

    public static string Without(string name, IEnumerable<string> keys) =>
        AsSpec(name) is var spec && spec.Pairs.Any(pair => keys.Contains(pair.Key))
            ? (spec with { Pairs = [.. spec.Pairs.Where(pair => !keys.Contains(pair.Key))] }).ToString()
            : name;
}
