using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace SimOracle.Support;

/// <summary>What a finished program left behind.</summary>
internal sealed record Outcome(int Exit, string Output, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    /// <summary>Asserts an exit status, showing everything printed if it is another.</summary>
    public Outcome Exits(int status)
    {
        Assert.That(Exit, Is.EqualTo(status), Output + Error);
        return this;
    }

    /// <summary>Asserts the treatment due to bad input: status 2 and a message, with no stack trace.</summary>
    public void IsRefusal(string naming)
    {
        Exits(2);
        Assert.That(Error, Does.Contain(naming).And.Not.Contain("   at ").And.Not.Contain("internal error"));
        Assert.That(Output, Is.Empty);
    }
}

/// <summary>Runs real programs, the built command among them.</summary>
internal sealed record Shell
{
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(5);

    public static string CommandPath { get; } = Path.Combine(AppContext.BaseDirectory, "SimOracle.Cli.dll");

    public string Folder { get; init; } = Repository.Root;

    public string Input { get; init; } = "";

    public Dictionary<string, string> Environment { get; init; } = [];

    public static Outcome SimOracle(params string[] arguments) => new Shell().Command(arguments);

    public Outcome Command(params string[] arguments) => Run("dotnet", [CommandPath, .. arguments]);

    public Outcome Run(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(Input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} {string.Join(' ', arguments)} did not end within {Patience}.");
        }
        return new(process.ExitCode, output.Result, error.Result);
    }

    public Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment.Remove("COLUMNS");
        foreach (var (name, value) in Environment)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }
}
