using System.Text.RegularExpressions;

namespace SimOracle.EndToEnd;

public partial class SlurmTests
{
    [Test]
    public void A_cancelled_task_is_named_by_the_merge_and_is_all_that_is_redone()
    {
        using var cluster = new SlurmCluster();
        var shell = cluster.Shell;
        string PathOf(string name) => Path.Combine(shell.Folder, name);
        var study = "study --scenario mm1:rho=0.8 --estimator batch-means iid --length 500 --trials 5000".Split(' ');
        string[] submit = [.. study, "--slurm", "3", "--out", "my result.json"];

        // The user's --hold reaches sbatch, which leaves time to cancel a task.
        var jobs = Jobs().Match(shell.Command([.. submit, "--sbatch=--hold"]).Exits(0).Output);
        var (array, merge) = (jobs.Groups[1].Value, jobs.Groups[2].Value);
        shell.Command(submit).IsRefusal("still in the queue");
        shell.Run("scancel", $"{array}_2").Exits(0);
        shell.Run("scontrol", "release", $"{array}_1,{array}_3,{merge}").Exits(0);
        cluster.WaitUntilIdle();
        Assert.That(File.ReadAllText(PathOf("my result.json.shards/merge.log")), Does.Contain("missing shard 2/3"));
        Assert.That(PathOf("my result.json"), Does.Not.Exist);

        var written = File.GetLastWriteTimeUtc(PathOf("my result.json.shards/shard-1.json"));
        Assert.That(shell.Command(submit).Exits(0).Output, Does.Contain("Submitted 1 of 3"));
        cluster.WaitUntilIdle();
        Assert.That(File.GetLastWriteTimeUtc(PathOf("my result.json.shards/shard-1.json")), Is.EqualTo(written));
        var onOneMachine = shell.Command([.. study, "--format", "json"]).Output;
        Assert.That(File.ReadAllText(PathOf("my result.json")), Is.EqualTo(onOneMachine));

        Assert.That(shell.Command(submit).Exits(0).Error, Does.Contain("all 3 shards are done"));
        shell.Command([.. submit, "--seed", "2"]).IsRefusal("different study");
        shell.Command([.. study, "--slurm", "2", "--out", "other.json", "--sbatch=--partition=nowhere"])
            .IsRefusal("nowhere");
    }

    [GeneratedRegex(@"job array (\d+), and their merge as job (\d+)")]
    private static partial Regex Jobs();
}
