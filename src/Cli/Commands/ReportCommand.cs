using System.CommandLine;
using SimOracle.Formats.Results;
using SimOracle.Formats.Views;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Studies;

namespace SimOracle.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("RESULT") { Description = "A .json file saved by study or check." };
        var output = new OutputFlags();
        var command = new Verb(
            "report", "Show a saved result again, in any format.", "report result.json --format latex")
        { file };
        command.With(output.All).SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var report = ResultFile.Read(path) switch
            {
                StudyResult study => Reports.Of(study),
                CheckResult check => Reports.Of(check),
                _ => throw new InputException($"{path} is one shard of a study. Merge the shards first."),
            };
            output.Read(parsed, hasJunit: report.Junit is not null).Emit(report);
        });
        return command;
    }
}
