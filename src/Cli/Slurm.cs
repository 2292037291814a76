using System.Diagnostics;
using SimOracle.Cli.Commands;
using SimOracle.Formats;
using SimOracle.Formats.Results;
using SimOracle.Formats.Views;
using SimOracle.Harness;
using SimOracle.Harness.Calls;
using SimOracle.Harness.Studies;

namespace SimOracle.Cli;

/// <summary>
/// Submits the shards of a study that are not yet done as a job array, and their merge as a job after it.
/// </summary>
internal sealed class Slurm(StudyPlan plan, int count, Output output, string[] sbatchOptions)
{
    private readonly string folder = output.Paths is [var path, ..]
        ? $"{path}.shards"
        : throw new InputException("--slurm needs --out, on a file system that the nodes share.");

    /// <summary><paramref name="studyWords"/> is the command line that describes the study.</summary>
    public void Submit(IReadOnlyList<string> studyWords)
    {
        var shards = Enumerable.Range(1, count).ToList();
        var missing = shards.FindAll(index => !IsDone(index));
        if (missing.Count == 0)
        {
            Messages.Say($"all {count} shards are done; merging them here.");
            output.Emit(Reports.Of(MergeCommand.Merge(shards.Select(ShardFile))));
            return;
        }
        var sbatch = Programs.Find("sbatch").FirstOrDefault()
            ?? throw new InputException(
                "sbatch was not found. Run this where Slurm is installed, or use --shard and merge.");
        Files.CreateFolder(folder);
        RefuseIfQueued();

        var threads = studyWords.Contains("--threads") ? "" : " --threads \"${SLURM_CPUS_PER_TASK:-1}\"";
        var runShard = $"{Line(studyWords)}{threads} --shard \"$SLURM_ARRAY_TASK_ID/{count}\" "
            + $"--out {Programs.Quote(Path.Combine(folder, "shard-"))}\"$SLURM_ARRAY_TASK_ID.json\"";
        var array = Queue(sbatch, "shard", "shard-%a.log", runShard, $"--array={Ranges(missing)}");
        // After any ending, not only success: the merge then names what is missing instead of waiting for ever.
        var merge = Queue(sbatch, "merge", "merge.log", Line(MergeWords()), $"--dependency=afterany:{array}");
        Console.WriteLine(
            $"Submitted {missing.Count} of {count} shards as job array {array}, and their merge as job {merge}.");
        Console.WriteLine($"Logs and shards are in {folder}. If any shard is lost, run this command again.");
    }

    private string JobsFile => Path.Combine(folder, "jobs.txt");

    private string ShardFile(int index) => Path.Combine(folder, $"shard-{index}.json");

    private List<string> MergeWords()
    {
        List<string> words = ["merge", folder];
        foreach (var path in output.Paths)
            words.AddRange("--out", path);
        if (output.Plot is { } plot)
            words.AddRange("--plot", plot);
        return words;
    }

    private bool IsDone(int index)
    {
        var file = ShardFile(index);
        if (!File.Exists(file))
            return false;
        if (ResultFile.Read(file) is StudyState state && plan.Start(new(index, count)).IsSamePartAs(state))
            return state.IsComplete;
        throw new InputException(
            $"{file} is of a different study or shard count. Move {folder} away, or choose another --out.");
    }

    private void RefuseIfQueued()
    {
        if (!File.Exists(JobsFile) || Programs.Find("squeue").FirstOrDefault() is not { } squeue)
            return;
        var ours = Files.ReadText(JobsFile).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var (listing, _) = Execute(squeue, "--noheader", "--format=%F", "--states=PENDING,RUNNING,SUSPENDED");
        var queued = listing.Split('\n').Intersect(ours).ToList();
        if (queued.Count > 0)
        {
            throw new InputException(
                $"this study is still in the queue as job {string.Join(" and ", queued)}. Wait for it, or scancel it.");
        }
    }

    private string Queue(string sbatch, string name, string log, string command, string placement)
    {
        var script = Path.Combine(folder, $"{name}.sh");
        Files.Write(script, $"#!/bin/sh\ncd {Programs.Quote(Environment.CurrentDirectory)} && exec {command}\n");
        var logs = Path.Combine(Path.GetFullPath(folder).Replace("%", "%%", StringComparison.Ordinal), log);
        string[] options = ["--parsable", $"--job-name=simoracle-{name}", $"--output={logs}", .. sbatchOptions];
        var (printed, errors) = Execute(sbatch, [.. options, placement, Path.GetFullPath(script)]);
        var job = printed.Trim().Split(';')[0];
        if (job.Length == 0 || !job.All(char.IsAsciiDigit))
            throw new InputException($"sbatch refused the {name} job: {WireProtocol.Excerpt(errors + printed)}");
        Files.Write(JobsFile, (File.Exists(JobsFile) ? Files.ReadText(JobsFile) : "") + job + "\n");
        return job;
    }

    private static string Line(IEnumerable<string> words) =>
        string.Join(' ', Self.Command.Concat(words).Select(Programs.Quote));

    /// <summary>1, 2, 3, 7 as 1-3,7.</summary>
    private static string Ranges(List<int> indices) => string.Join(',', indices
        .Select((index, place) => (Index: index, Run: index - place))
        .GroupBy(item => item.Run, item => item.Index)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private static (string Output, string Errors) Execute(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        return (process.StandardOutput.ReadToEnd(), errors.Result);
    }
}
