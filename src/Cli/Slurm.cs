using SimOracle.Cli.Commands;
using SimOracle.Formats;
using SimOracle.Formats.Results;
using SimOracle.Formats.Views;
using SimOracle.Harness.Studies;

namespace SimOracle.Cli;

/// <summary>
/// Submits the shards of a study that are not yet done as a job array, and their merge as a job after it.
/// </summary>
internal sealed class Slurm(StudyPlan plan, int count, Output output, string[] sbatchOptions, bool sameCode)
{
    private readonly Lazy<List<FixedAnswers>> answers = new(() => sameCode ? [] : FixedAnswers.Of(plan.Study));

    private readonly string folder = output.Paths is [var path, ..]
        ? $"{path}.shards"
        : throw new InputException("--slurm needs --out, on a file system that the nodes share.");

    /// <summary><paramref name="studyWords"/> is the command line that describes the study, and
    /// <paramref name="studyFile"/> the file among them, if there is one.</summary>
    public void Submit(List<string> studyWords, string? studyFile)
    {
        var shards = Enumerable.Range(1, count).ToList();
        var missing = shards.FindAll(index => !IsDone(index));
        if (missing.Count == 0)
        {
            Messages.Say($"all {count} shards are done; merging them here.");
            output.Emit(Reports.Of(MergeCommand.Merge(shards.Select(ShardFile), sameCode)));
            return;
        }
        var queue = new SlurmQueue(sbatchOptions);
        Files.CreateFolder(folder);
        RefuseIfQueued();
        if (File.Exists(studyFile))
            studyWords[studyWords.IndexOf(studyFile, 1)] = Frozen(studyFile);
        var arrays = QueueShards(queue, [.. studyWords, .. SameCodeFlag], missing);

        // After any ending, not only success: the merge then names what is missing instead of waiting for ever.
        var merge = Queue(
            queue.SubmitSmall, "merge", "merge.log", $"exec {Line(MergeWords())}",
            [$"--dependency=afterany:{string.Join(':', arrays.Select(array => array.Id))}", .. arrays[0].Where]);
        Console.WriteLine(
            $"Submitted {missing.Count} of {count} shards as job array{(arrays.Count > 1 ? "s" : "")} "
            + $"{string.Join(", ", arrays.Select(array => array.Id))}, and their merge as job {merge.Id}.");
        Console.WriteLine($"Logs and shards are in {folder}. If any shard is lost, run this command again.");
    }

    /// <summary>A copy for the tasks to read, since the file may be edited while they wait.</summary>
    private string Frozen(string studyFile)
    {
        var copy = Path.Combine(folder, "study", Path.GetFileName(studyFile));
        Files.CreateFolder(Path.Combine(folder, "study"));
        Files.Write(copy, Files.ReadText(studyFile));
        return copy;
    }

    /// <summary>An array's indices are limited, so each array adds its own offset to them.</summary>
    private List<SlurmJob> QueueShards(SlurmQueue queue, List<string> studyWords, List<int> missing)
    {
        var threads = studyWords.Contains("--threads")
            ? ""
            : " --threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";
        var command = $"shard=$(($1 + SLURM_ARRAY_TASK_ID)) && exec {Line(studyWords)}{threads} "
            + $"--shard \"$shard/{count}\" --out {Spelling.ForShell(Path.Combine(folder, "shard-"))}\"$shard.json\"";
        var (top, arrays) = (SlurmQueue.TopIndex(), new List<SlurmJob>());
        foreach (var part in missing.GroupBy(shard => (shard - 1) / top * top))
        {
            // A limit on the tasks that run at once holds for one array, so those must take turns.
            string[] placement =
            [
                $"--array={Ranges([.. part.Select(shard => shard - part.Key)])}{queue.Throttle}",
                .. arrays.FirstOrDefault()?.Where ?? [],
                .. arrays is [.., var last] && queue.Throttle.Length > 0
                    ? [$"--dependency=afterany:{last.Id}"]
                    : Array.Empty<string>(),
            ];
            var log = part.Key == 0 ? "shard-%a.log" : $"shard-{part.Key}+%a.log";
            arrays.Add(Queue(queue.Submit, "shard", log, command, placement, $"{part.Key}"));
        }

        return arrays;
    }

    private string[] SameCodeFlag => sameCode ? ["--same-code"] : [];

    private string JobsFile => Path.Combine(folder, "jobs.txt");

    private string ShardFile(int index) => Path.Combine(folder, $"shard-{index}.json");

    private List<string> MergeWords()
    {
        List<string> words = ["merge", folder, .. SameCodeFlag];
        foreach (var path in output.Paths)
            words.AddRange("--out", path);
        if (output.Plot is { } plot)
            words.AddRange("--plot", plot);
        if (output.OnlyTables)
            words.Add("--tables-only");
        return words;
    }

    private bool IsDone(int index)
    {
        var file = ShardFile(index);
        if (!File.Exists(file))
            return false;
        var fresh = plan.Start(new(index, count)) with { Answers = answers.Value };
        if (ResultFile.Read(file) is not StudyState state || !fresh.IsSamePartAs(state))
        {
            throw new InputException(
                $"{file} is of a different study, release or shard count. Move {folder} away, or use another --out.");
        }
        FixedAnswers.RefuseChange((file, state), ("this run", fresh), $"move {folder} away");
        return state.IsComplete;
    }

    private void RefuseIfQueued()
    {
        if (!File.Exists(JobsFile))
            return;
        var queued =
            SlurmQueue.Unfinished(Files.ReadText(JobsFile).Split('\n').Select(SlurmJob.Parse).OfType<SlurmJob>());
        if (queued.Count > 0)
        {
            throw new InputException(
                $"this study is still in the queue as job {string.Join(" and ", queued)}. Wait for it, or scancel it.");
        }
    }

    private SlurmJob Queue(
        Func<string, string[], string[], SlurmJob> submit, string name, string log, string command, string[] placement,
        params string[] arguments)
    {
        var script = Path.Combine(folder, $"{name}.sh");
        Files.Write(script, $"#!/bin/sh\ncd {Spelling.ForShell(Environment.CurrentDirectory)} && {command}\n");
        var logs = Path.Combine(Path.GetFullPath(folder).Replace("%", "%%", StringComparison.Ordinal), log);
        var job = submit(
            name, [$"--job-name=simoracle-{name}", $"--output={logs}"],
            [.. placement, Path.GetFullPath(script), .. arguments]);
        Files.Write(JobsFile, (File.Exists(JobsFile) ? Files.ReadText(JobsFile) : "") + job + "\n");
        return job;
    }

    private static string Line(IEnumerable<string> words) =>
        string.Join(' ', Self.Command.Concat(words).Select(Spelling.ForShell));

    /// <summary>1, 2, 3, 7 as 1-3,7.</summary>
    private static string Ranges(List<int> indices) => string.Join(',', indices
        .Select((index, place) => (Index: index, Run: index - place))
        .GroupBy(item => item.Run, item => item.Index)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
