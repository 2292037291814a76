using System.CommandLine;
using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;
using SimOracle.Formats;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Formats.Views;
using SimOracle.Harness.Studies;

namespace SimOracle.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create()
    {
        var scenario = new Argument<string>("SCENARIO") { Description = "A spec, such as ar1:phi=0.9." };
        var length = Flags.Whole("--length", "N", "How many values.", 1, Limits.MostLength);
        length.Required = true;
        var seed = Flags.Seed();
        var trial = Flags.Whole(
            "--trial", "T", "Which trial of a study with this seed; 1 by default.", 1, StudyLimits.MostTrials);
        var cycles = Flags.Switch("--cycles", "Add a column that is 1 where a regenerative cycle starts.");
        var format = Flags.Text("--format", "FORMAT", "text (the default), csv or json.");
        var file = Flags.Text("--out", "FILE", "Save to a file instead: .txt, .csv or .json.");
        var command = new Verb(
            "generate", "Print one run of a scenario, a value to a line.", "generate mm1:rho=0.9 --length 1000")
        { scenario, length, seed, trial, cycles, format, file };
        command.SetAction(parsed =>
        {
            var process = NamedScenario.Parse(parsed.GetRequiredValue(scenario)).Scenario;
            var (count, path) = ((int)parsed.GetValue(length)!, parsed.GetValue(file));
            var form = path is null
                ? Names.Parse<Format>(parsed.GetValue(format) ?? "text", "format")
                : Report.FormatOf(path);
            if (form is not (Format.Text or Format.Csv or Format.Json))
                throw new InputException("generate writes text, csv or json.");
            if (parsed.GetValue(cycles) && !process.Regenerates)
                throw new InputException("this scenario marks no cycles.");
            var buffers = process.Truth.Outputs.Count + (process.IsTimeWeighted ? 2 : 0);
            StudyLimits.CheckMemory(9.0 * count * buffers, "Use a shorter run.");
            var sample = process.Sample(count, parsed.GetValue(seed) ?? 1, parsed.GetValue(trial) ?? 1);
            var run = new RunFile(sample, parsed.GetValue(cycles));
            if (path is not null)
            {
                Files.Write(path, writer => run.Write(writer, form));
                return;
            }
            var pipe = OutputPipe();
            try
            {
                var stream = pipe ?? Console.OpenStandardOutput();
                using var console = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
                run.Write(console, form);
            }
            catch (IOException) when (pipe is { IsConnected: false })
            {
                // The reader has had all that it wants, as with head.
            }
        });
        return command;
    }

    /// <summary>Standard output, if it is a pipe on Unix. The console's stream hides a broken pipe.</summary>
    private static AnonymousPipeClientStream? OutputPipe()
    {
        try
        {
            return OperatingSystem.IsWindows() ? null : new(PipeDirection.Out, new SafePipeHandle(1, false));
        }
        catch (IOException)
        {
            return null;
        }
    }
}
