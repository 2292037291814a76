namespace SimOracle.EndToEnd;

/// <summary>Work that was saved before an estimator's file was edited is not taken for new.</summary>
[Platform(Exclude = "Win")]
public class ChangedCodeTests
{
    private static readonly string[] Study =
    [
        .. "study --scenario normal --length 10 --trials 4 --returns half-width --estimator".Split(' '),
        "exec:sh mine.sh",
    ];

    private const string Noise = "$(od -An -N2 -tu2 /dev/urandom | tr -d ' ')";

    [TestCase("echo 0.62", "echo 0.61", true)]
    [TestCase("echo 0.62", "exit 1", true)]
    [TestCase($"echo 0.62{Noise}", $"echo 0.31{Noise}", true)]
    [TestCase($"echo 0.62{Noise}", $"echo 0.62{Noise}", false)]
    [TestCase("echo 0.62", "echo 0.620000000001", false)]
    [TestCase("read x; case $x in -*) exit 1;; esac; echo 1", "read x; case $x in -*) exit 2;; esac; echo 1", false)]
    [Category("Long")]
    public void Shards_merge_unless_the_answers_have_changed(string before, string after, bool isRefused)
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        foreach (var (i, code) in new[] { before, after }.Index())
        {
            scratch.Write("mine.sh", code);
            shell.Command([.. Study, "--shard", $"{i + 1}/2", "--out", $"{i + 1}.json"]);
        }
        if (isRefused)
            shell.Command("merge", "1.json", "2.json").IsRefusal("exec:sh mine.sh seems to have changed");
        shell.Command(["merge", "1.json", "2.json", .. isRefused ? ["--same-code"] : Array.Empty<string>()]).Exits(0);
    }

    [Test]
    public void Neither_a_checkpoint_nor_Slurms_finished_shards_outlive_an_edit()
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        var shard = Path.Combine(Directory.CreateDirectory(scratch.PathOf("r.json.shards")).FullName, "shard-1.json");
        string[] resume = [.. Study, "--checkpoint", shard], submit = [.. Study, "--slurm", "1", "--out", "r.json"];
        scratch.Write("mine.sh", "echo 0.62");
        shell.Command([.. Study, "--shard", "1/1", "--out", shard]).Exits(0);
        shell.Command(submit).Exits(0);

        scratch.Write("mine.sh", "echo 0.01");
        shell.Command(submit).IsRefusal("move r.json.shards away");
        shell.Command(resume).IsRefusal("0.01 for this run. If it has, delete that checkpoint");
        shell.Command([.. submit, "--same-code"]).Exits(0);
        Assert.That(shell.Command([.. resume, "--same-code"]).Exits(0).Error, Does.Contain("resuming"));
    }

    [Test]
    [Category("Long")]
    public void The_fixed_inputs_leave_a_seeded_estimator_its_random_numbers()
    {
        Needs.Python();
        using var scratch = new Scratch();
        string[] study =
        [
            .. Study[..^1], "python:random.random()", "--setup", "import random; random.seed(1)", "--threads", "1",
        ];
        Assert.That(
            Shell.SimOracle([.. study, "--out", scratch.PathOf("r.json")]).Exits(0).Output,
            Is.EqualTo(Shell.SimOracle(study).Output));
    }
}
