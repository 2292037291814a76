using System.CommandLine;
using SimOracle.Formats.Results;
using SimOracle.Formats.Views;
using SimOracle.Harness.Studies;

namespace SimOracle.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("SHARD")
        {
            Description = "The shard files, or a folder whose .json files they are.",
            Arity = ArgumentArity.OneOrMore,
        };
        var sameCode = Flags.SameCode();
        var output = new OutputFlags();
        var command = new Verb(
            "merge", "Join the shards of a study into its result.", "merge part1.json part2.json --out result.json")
        { files, sameCode };
        command.With(output.All).SetAction(parsed =>
        {
            var shards = parsed.GetRequiredValue(files).SelectMany(FilesAt).ToList();
            var destination = output.Read(parsed).Sparing(shards);
            destination.Emit(Reports.Of(Merge(shards, parsed.GetValue(sameCode))));
        });
        return command;
    }

    public static StudyResult Merge(IEnumerable<string> paths, bool sameCode) => Merging
        .Merge(paths.Select(path => (path, sameCode ? ReadShard(path) with { Answers = [] } : ReadShard(path))))
        .UnlessAllFailed();

    private static string[] FilesAt(string path) =>
        Directory.Exists(path) ? [.. Directory.GetFiles(path, "*.json").Order(StringComparer.Ordinal)] : [path];

    private static StudyState ReadShard(string path) =>
        ResultFile.Read(path) as StudyState ?? throw new InputException($"{path} is a whole result, not a shard.");
}
