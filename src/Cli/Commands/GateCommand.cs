using System.CommandLine;
using SimOracle.Formats.Results;
using SimOracle.Formats.Views;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Gates;
using SimOracle.Harness.Studies;

namespace SimOracle.Cli.Commands;

internal static class GateCommand
{
    public static Command Create()
    {
        var baseline = new Argument<string>("BASELINE") { Description = "The accepted result of a check or a study." };
        var current = new Argument<string>("CURRENT") { Description = "The result to judge." };
        var output = new OutputFlags();
        var command = new Verb(
            "gate", "Fail if a result is worse than its baseline.", "gate baseline.json current.json --out gate.xml")
        { baseline, current };
        command.With(output.All).SetAction(parsed =>
        {
            var (before, after) = (parsed.GetRequiredValue(baseline), parsed.GetRequiredValue(current));
            var destination = output.Read(parsed, hasJunit: true).Sparing(before, after);
            var result = (ResultFile.Read(before), ResultFile.Read(after)) switch
            {
                (StudyResult then, StudyResult now) => Gate.Compare(then, now),
                (CheckResult then, CheckResult now) => Gate.Compare(then, now),
                var (then, now) => throw new InputException(
                    $"the results cannot be compared: {before} is {Kind(then)}, and {after} is {Kind(now)}."),
            };
            destination.Emit(Reports.Of(result));
            if (result.Verdict == Change.Unknown)
            {
                var first = result.Items.First(item => item.Change == Change.Unknown);
                throw new InputException($"the gate cannot tell whether it is worse. {first.Name}: {first.Detail}");
            }
            return result.Verdict == Change.Worse ? ExitStatus.Failed : ExitStatus.Done;
        });
        return command;
    }

    private static string Kind(object result) => result switch
    {
        StudyResult => "a study",
        CheckResult => "a check",
        _ => "a shard, which must be merged first",
    };
}
