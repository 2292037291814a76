namespace SimOracle.EndToEnd;

/// <summary>Shards, merging and checkpoints.</summary>
public class LargeStudyTests
{
    private static readonly string[] Study =
        "study --scenario mm1:rho=0.8 ar1 --estimator batch-means iid --length 500 --trials 3000".Split(' ');

    [Test]
    [Category("Long")]
    public void Merged_shards_are_the_bytes_of_one_machine_and_wrong_ones_are_refused_by_name()
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        for (var i = 1; i <= 3; i++)
            shell.Command([.. Study, "--shard", $"{i}/3", "--out", $"part{i}.json"]).Exits(0);
        shell.Command([.. Study, "--shard", "2/3", "--seed", "2", "--out", "foreign.json"]).Exits(0);
        shell.Command([.. Study, "--out", "whole.json"]).Exits(0);

        shell.Command("merge", "part3.json", "part1.json", "part2.json", "--out", "merged.json").Exits(0);
        var whole = File.ReadAllBytes(scratch.PathOf("whole.json"));
        Assert.That(File.ReadAllBytes(scratch.PathOf("merged.json")), Is.EqualTo(whole));

        shell.Command("merge", "part1.json", "part3.json", "--out", "merged.json").IsRefusal("missing shard 2/3");
        shell.Command("merge", "part1.json", "part2.json", "part2.json", "part3.json")
            .IsRefusal("shard 2/3 is repeated: part2.json");
        shell.Command("merge", "part1.json", "foreign.json", "part3.json")
            .IsRefusal("foreign.json is a shard of a different study");
        shell.Command("merge", "part1.json", "whole.json").IsRefusal("whole.json is a whole result");
        Assert.That(File.ReadAllBytes(scratch.PathOf("merged.json")), Is.EqualTo(whole));
    }

    [Test]
    [Category("Long")]
    public void A_killed_study_keeps_the_old_result_and_resumes_to_the_same_bytes()
    {
        Needs.Program("sh");
        Needs.Program("wc");
        Needs.Program("sleep");
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        // The candidate logs its calls, and while a file exists it stalls after the 6 fixed inputs and 40 trials.
        string[] study =
        [
            "study", "--scenario", "normal", "--length", "10", "--trials", "100", "--threads", "1", "--returns", "tavc",
            "--out", "result.json", "--estimator",
            "exec:echo >> calls; while [ -e stall ] && [ $(wc -l < calls) -gt 46 ]; do sleep 0.1; done; echo 1",
        ];
        shell.Command(study).Exits(0);
        var whole = File.ReadAllText(scratch.PathOf("result.json"));
        scratch.Write("result.json", "an earlier result");
        scratch.Write("stall", scratch.Write("calls", ""));

        using (var process = shell.Start("dotnet", [Shell.CommandPath, .. study]))
        {
            bool HasStalled() => Directory.GetFiles(scratch.Folder, "*.checkpoint")
                .Any(path => File.ReadAllText(path).Contains("\"done\": 40"));
            Assert.That(HasStalled, Is.True.After(60_000, 50));
            process.Kill();
            process.WaitForExit();
        }
        Assert.That(File.ReadAllText(scratch.PathOf("result.json")), Is.EqualTo("an earlier result"));

        File.Delete(scratch.PathOf("stall"));
        scratch.Write("calls", "");
        Assert.That(shell.Command(study).Exits(0).Error, Does.Contain("resuming"));
        Assert.That(File.ReadAllLines(scratch.PathOf("calls")), Has.Length.EqualTo(6 + 60));
        Assert.That(File.ReadAllText(scratch.PathOf("result.json")), Is.EqualTo(whole));
        Assert.That(Directory.GetFiles(scratch.Folder, "*.checkpoint"), Is.Empty);
    }

    [Test]
    public void A_checkpoint_may_not_be_the_result_file()
    {
        using var scratch = new Scratch();
        var result = scratch.PathOf("result.json");
        Shell.SimOracle([.. Study, "--checkpoint", result, "--out", result]).IsRefusal("would overwrite");
    }

    [Test]
    public void Merging_a_folder_does_not_overwrite_a_shard_in_it()
    {
        using var scratch = new Scratch();
        var shard = scratch.PathOf("part.json");
        Shell.SimOracle([.. Study, "--shard", "1/1", "--out", shard]).Exits(0);
        Shell.SimOracle("merge", scratch.Folder, "--out", shard).IsRefusal("would overwrite");
    }

    [Test]
    public void A_study_in_which_every_trial_fails_is_not_done_and_replaces_no_result()
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        var result = scratch.Write("result.json", "an earlier result");
        const string hopeless = "study --scenario ar1 --estimator batch-means:batches=20 --length 10";
        Outcome Run(string call) => shell.Command(call.Split(' '));

        foreach (var more in (string[])["--trials 5", "--trials 5 --out new.json", "--trials 5 --out result.json",
            "--trials 5 --shard 1/2 --out result.json", "--target-error 0.01"])
            Run($"{hopeless} {more}").IsRefusal("every trial failed");
        Run($"{hopeless} --trials 5 --shard 1/1 --out shard.json").Exits(2);
        Run("merge shard.json --out result.json").IsRefusal("every trial failed");

        Assert.That(File.ReadAllText(result), Is.EqualTo("an earlier result"));
        Assert.That(scratch.PathOf("new.json"), Does.Not.Exist);
    }

    [Test]
    public void A_file_that_is_not_this_studys_checkpoint_is_refused_and_left_alone()
    {
        using var scratch = new Scratch();
        var notes = scratch.Write("notes", "precious");
        Shell.SimOracle([.. Study, "--checkpoint", notes]).IsRefusal("Delete it");
        Assert.That(File.ReadAllText(notes), Is.EqualTo("precious"));
    }
}
