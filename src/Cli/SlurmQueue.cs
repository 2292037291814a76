using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using SimOracle.Workers;

namespace SimOracle.Cli;

/// <summary>A queued job. It has a cluster only if the user named one.</summary>
internal sealed record SlurmJob(string Id, string? Cluster)
{
    /// <summary>From sbatch's own form, ID or ID;CLUSTER; null if the text is not that.</summary>
    public static SlurmJob? Parse(string text) => text.Trim().Split(';') is [{ Length: > 0 } id, .. var rest]
        && id.All(char.IsAsciiDigit) ? new(id, rest.FirstOrDefault()) : null;

    public string[] Where => Cluster is null ? [] : [$"--clusters={Cluster}"];

    public override string ToString() => Cluster is null ? Id : $"{Id};{Cluster}";
}

/// <summary>Slurm's own commands, shielded from the options and variables that would change what they print.</summary>
internal sealed partial class SlurmQueue
{
    /// <summary>Slurm's default MaxArraySize, less one.</summary>
    private const int UsualTopIndex = 1000;

    private readonly string sbatch = Programs.Find("sbatch").FirstOrDefault() ?? throw new InputException(
        "sbatch was not found. Run this where Slurm is installed, or use --shard and merge.");

    private readonly List<string> options = [];

    /// <summary>The arrays are ours, so of the user's --array only the limit after % is kept.</summary>
    public SlurmQueue(IEnumerable<string> userOptions)
    {
        foreach (var option in userOptions.Where(option => option is not ("--quiet" or "-Q")))
        {
            if (ArrayOption().Match(option) is not { Success: true } array)
                options.Add(option);
            else if ((Throttle = array.Groups["limit"].Value).Length == 0)
                throw new InputException(
                    "--slurm chooses the array. To run at most N tasks at once, give --sbatch=--array=%N.");
        }
    }

    /// <summary>What follows an array's indices, such as %10; empty if there is no limit.</summary>
    public string Throttle { get; } = "";

    /// <summary>The highest index that an array from 1 may have. A site may limit both indices and tasks.</summary>
    public static int TopIndex()
    {
        var settings = Programs.Find("scontrol").FirstOrDefault() is { } scontrol
            ? Execute(scontrol, ["show", "config"]).Output
            : "";
        int? Setting(string name) =>
            Regex.Match(settings, name + " *= *([0-9]{1,9})", RegexOptions.IgnoreCase) is { Success: true } found
                ? int.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture)
                : null;
        var top = Setting("MaxArraySize") - 1 ?? UsualTopIndex;
        return Math.Max(1, Math.Min(top, Setting("max_array_tasks") ?? top));
    }

    /// <summary>Those of the jobs that have not ended.</summary>
    public static List<string> Unfinished(IEnumerable<SlurmJob> jobs)
    {
        if (Programs.Find("squeue").FirstOrDefault() is not { } squeue)
            return [];
        IEnumerable<string> Listed(string[] where)
        {
            var (status, listing, errors) = Execute(
                squeue, ["--noheader", "--all", "--format=%F", "--states=PENDING,RUNNING,SUSPENDED", .. where]);
            return status == 0 ? listing.Split('\n') : throw new InputException(
                $"squeue cannot say whether this study is still queued: {Printable.Excerpt(errors)}");
        }

        return [.. jobs.GroupBy(job => job.Cluster)
            .SelectMany(on => Listed(on.First().Where).Intersect(on.Select(job => job.Id)))];
    }

    /// <summary>Queues a script. The user's options override the defaults, and those in the rest override both.
    /// </summary>
    public SlurmJob Submit(string name, string[] defaults, string[] rest)
    {
        var (_, printed, errors) = Execute(sbatch, ["--parsable", .. defaults, .. options, .. rest]);
        return SlurmJob.Parse(printed)
            ?? throw new InputException($"sbatch refused the {name} job: {Printable.Excerpt(errors + printed)}");
    }

    /// <summary>Queues a job that needs one processor, without the user's GPUs, cores, nodes and licences. A partition
    /// may insist on those, and then gets them.</summary>
    public SlurmJob SubmitSmall(string name, string[] defaults, string[] rest)
    {
        // A word with no hyphen is the value of the option before it.
        var kept = options
            .Where((word, i) => !Resource().IsMatch(word.StartsWith('-') || i == 0 ? word : options[i - 1]));
        var (_, printed, _) = Execute(sbatch, ["--parsable", .. defaults, .. kept, .. rest], isSmall: true);
        return SlurmJob.Parse(printed) ?? Submit(name, defaults, rest);
    }

    private static (int Status, string Output, string Errors) Execute(
        string program, string[] arguments, bool isSmall = false)
    {
        var start =
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var name in start.Environment.Keys.ToList())
        {
            if (IsMisleading(name) || (isSmall && Resource().IsMatch(name)))
                start.Environment.Remove(name);
        }
        using var process = Process.Start(start)!;
        var (errors, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }

    private static bool IsMisleading(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal) || variable == "SBATCH_ARRAY_INX";

    [GeneratedRegex("^(--array=|-a)[^%]*(?<limit>%[0-9]+)?$")]
    private static partial Regex ArrayOption();

    /// <summary>An option of sbatch, or its variable, that asks for more than one processor.</summary>
    [GeneratedRegex("^(-[cGLnN]|--(gres|gpu|tres-|cpus-per|mem-per-gpu|ntasks|nodes|mincpus|exclusive|licenses)"
        + "|SBATCH_(GRES|GPU|TRES_|CPUS_PER|MEM_PER_GPU|EXCLUSIVE))")]
    private static partial Regex Resource();
}
