namespace SimOracle.EndToEnd;

/// <summary>The command among pipes, links and other processes.</summary>
[Platform(Exclude = "Win")]
public class PipeAndFileTests
{
    /// <summary>Writing all of these takes over ten seconds of processor time, and the limit allows six.</summary>
    [Test]
    [Category("Long")]
    public void Generate_stops_when_its_reader_does()
    {
        var call = $"ulimit -t 6; (dotnet '{Shell.CommandPath}' generate normal --length 1e8; echo $? >&2) | head -1";
        var outcome = new Shell().Run("sh", "-c", call).Exits(0);
        Assert.That((outcome.Output.Count(c => c == '\n'), outcome.Error), Is.EqualTo((1, "0\n")));
    }

    [Test]
    public void Out_writes_through_a_link_and_into_a_named_pipe()
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        var generate = "generate normal --length 50 --out".Split(' ');
        var target = scratch.Write("target.txt", "old");
        File.CreateSymbolicLink(scratch.PathOf("link.txt"), "target.txt");
        File.CreateSymbolicLink(scratch.PathOf("circle.txt"), "circle.txt");

        shell.Command([.. generate, "link.txt"]).Exits(0);
        shell.Command([.. generate, "circle.txt"]).IsRefusal("circle");
        shell.Command("estimate", "target.txt", "--out", "link.txt").IsRefusal("would overwrite");
        var piped = shell.Run(
            "sh", "-c", $"mkfifo p.txt; dotnet '{Shell.CommandPath}' {string.Join(' ', generate)} p.txt & cat p.txt");

        Assert.That(new FileInfo(scratch.PathOf("link.txt")).LinkTarget, Is.EqualTo("target.txt"));
        Assert.That(File.ReadAllLines(target), Has.Length.EqualTo(50));
        Assert.That(piped.Output, Is.EqualTo(File.ReadAllText(target)));
    }

    [TestCase("python:subprocess.call('cat') + 1")]
    [TestCase("r:system('cat') + 1")]
    [TestCase("dotnet:")]
    public void A_candidates_own_subprocess_cannot_read_the_requests(string candidate)
    {
        _ = candidate[0] switch
        {
            'p' => Needs.Python(),
            'r' => Needs.R(),
            _ => candidate += $"{typeof(Loaded).Assembly.Location}:Loaded.{nameof(Loaded.StartsCat)}",
        };
        var study = "study --scenario normal --length 10 --trials 3 --returns tavc --timeout 10 --format json";
        var rows = Shell.SimOracle([.. study.Split(' '), "--estimator", candidate]).Exits(0).Json.GetProperty("rows");
        Assert.That(rows[0].GetProperty("failed").GetInt32(), Is.Zero);
    }

    [Test]
    [Category("Long")]
    public void A_slow_setup_is_told_of_the_timeout()
    {
        Needs.Python();
        var check = "check python:1 --returns tavc --timeout 1 --setup".Split(' ');
        Shell.SimOracle([.. check, "import time; time.sleep(99)"]).IsRefusal("raise --timeout");
    }
}
