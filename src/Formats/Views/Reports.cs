using SimOracle.Formats.Results;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Gates;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views;

/// <summary>The report for each kind of result.</summary>
internal static class Reports
{
    public static Report Of(StudyResult result) => new(() => ResultFile.ToJson(result), () => StudyView.Of(result));

    public static Report Of(CheckResult result) =>
        new(() => ResultFile.ToJson(result), () => CheckView.Of(result), () => Junit.Of(result));

    public static Report Of(GateResult result) =>
        new(() => GateView.ToJson(result), () => GateView.Of(result), () => Junit.Of(result));
}
