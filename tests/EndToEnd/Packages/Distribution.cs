using System.IO.Compression;

namespace SimOracle.EndToEnd.Packages;

/// <summary>What packaging/build makes of the last commit, from a clone that is then deleted.</summary>
internal sealed class Distribution : IDisposable
{
    private readonly Scratch scratch = new();

    public Distribution(string rid)
    {
        var git = Needs.Program("git");
        Needs.Python();
        if (!Path.Exists(Repository.PathOf(".git")))
            Assert.Ignore("This is not a git checkout.");
        var shell = new Shell { Folder = Folder, Patience = TimeSpan.FromMinutes(15) };
        shell.Run(git, "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, "clone").Exits(0);
        shell.Run(PathOf("clone/packaging/build"), rid, "packages").Exits(0);
        Assert.That(shell.Run(git, "-C", "clone", "status", "--porcelain", "--ignored").Exits(0).Output, Is.Empty);
        Directory.Delete(PathOf("clone"), recursive: true);

        if (rid == "win-x64")
            ZipFile.ExtractToDirectory(Package("*.zip"), Folder);
        else
            shell.Run(Needs.Program("tar"), "xzf", Package($"*{rid}.tar.gz")).Exits(0);
    }

    public string Folder => scratch.Folder;

    public string PathOf(string name) => scratch.PathOf(name);

    public string Package(string pattern) => Directory.GetFiles(PathOf("packages"), pattern).Single();

    public void Dispose() => scratch.Dispose();
}
