using SimOracle.Formats.Results;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views;

/// <summary>The report for each kind of result.</summary>
internal static class Reports
{
    public static Report Of(StudyResult result) => new(() => ResultFile.ToJson(result), () => StudyView.Of(result));
}
