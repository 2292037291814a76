using System.CommandLine;
using System.Globalization;
using SimOracle.Formats;
using SimOracle.Formats.Views;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;

namespace SimOracle.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var spec = new Argument<string>("CANDIDATE")
        {
            Description =
                "A built-in spec, r:EXPRESSION, python:EXPRESSION, exec:COMMAND or dotnet:FILE.dll:Type.Method.",
        };
        var candidates = new CandidateFlags();
        var like = Flags.Text("--like", "SPEC", "The built-in method that it claims to be.");
        var tolerance = Flags.Real("--tolerance", "T", "The relative difference that --like allows; 1e-8 by default.");
        var allow = Flags.Texts(
            "--allow", "CHECK", "Accept this check's finding, or with CHECK:CASE one case of it. May be repeated.");
        var only = Flags.Texts("--only", "CHECK", "Make only this check. May be repeated.");
        var strict = Flags.Switch("--strict", "Fail on warnings.");
        var depth = Flags.Text("--depth", "DEPTH", "quick, standard (the default) or thorough.");
        var budget = Flags.Real("--budget", "SECONDS", "Stop by then. A check that is cut short does not pass.");
        var cases = Flags.Text("--cases", "FOLDER", "Where failing inputs are saved; simoracle-cases by default.");
        var (level, seed, threads, output) = (Flags.Level(), Flags.Seed(), Flags.Threads(), new OutputFlags());
        var command = new Verb(
            "check", "Give a verdict on an estimator.",
            "check overlapping-batch-means", "check 'r:posterior::mcse_mean(x)' --returns standard-error")
        { spec };
        Option[] ofThisRun = [allow, only, strict, budget, cases, threads, .. output.All];
        command.With([.. candidates.All, like, tolerance, depth, level, seed, .. ofThisRun]);
        command.SetAction(parsed =>
        {
            var destination = output.Read(parsed, hasJunit: true);
            if (destination.Plot is { } plot && !CheckPlots.Names.Contains(plot))
                throw new InputException(Spelling.Unknown("plot", plot, CheckPlots.Names));
            using var candidate = Candidate.InGroup(parsed.GetRequiredValue(spec), candidates.Read(parsed));
            candidates.RefuseNeedless(parsed, [candidate]);
            if (parsed.GetValue(tolerance) is not null && parsed.GetValue(like) is null)
                throw new InputException("--tolerance needs --like SPEC, the method to compare with.");
            var defaults = new CheckOptions();
            var options = new CheckOptions
            {
                Like = parsed.GetValue(like),
                Tolerance = parsed.GetValue(tolerance) ?? defaults.Tolerance,

                // A case's name may hold commas.
                Allow = [.. parsed.GetValue(allow)?.SelectMany(
                    text => text.Split(',', text.Split(':')[0].Count(',') + 1)) ?? []],
                Only = [.. parsed.GetValue(only)?.SelectMany(names => names.Split(',')) ?? []],
                Strict = parsed.GetValue(strict),
                Depth = parsed.GetValue(depth) is { } name ? Names.Parse<Depth>(name, "depth") : defaults.Depth,
                Budget = parsed.GetValue(budget) is { } time ? TimeSpan.FromSeconds(Math.Clamp(time, 0, 1e9)) : null,
                Level = parsed.GetValue(level) ?? defaults.Level,
                Seed = parsed.GetValue(seed) ?? defaults.Seed,
                Threads = (int?)parsed.GetValue(threads) ?? defaults.Threads,
            };
            var result = ProgressBar.While(
                show => Oracle.Check(candidate, options with { Progress = show, Forecast = SayIfLong }));

            var words = CommandLineWords.Of(parsed, without: ofThisRun);
            var again = string.Join(' ', words.Select(Spelling.ForShell));
            var folder = parsed.GetValue(cases) ?? "simoracle-cases";
            var columns = result.Columns;

            // A package shows the input itself, and its user types no command.
            var isHosted = Hosting.Host is not null;
            var saves = !isHosted || parsed.GetValue(cases) is not null;
            result = result with
            {
                Checks = [.. result.Checks.Select(check => check.Status <= Status.Pass ? check : check with
                {
                    Command = isHosted ? null : !AllChecks.Named(check.Name)!.StandsAlone
                        ? $"simoracle {again}"
                        : $"simoracle {again} --only {check.Name}",
                    File = saves && check.Input.Count > 0 ? Save(check, folder, columns) : null,
                })],
            };
            destination.Emit(Reports.Of(result));
            if (result.Verdict == Status.Skip)
                throw new InputException($"the check is incomplete. {result.WhyIncomplete}");
            return result.Verdict == Status.Fail ? ExitStatus.Failed : ExitStatus.Done;
        });
        return command;
    }

    private static void SayIfLong(double seconds)
    {
        if (seconds >= 10)
            Messages.Say($"this check will take {Forecast.Words(seconds)}.");
    }

    /// <summary>Saves a finding's input. A folder that cannot be written must not cost the verdict.</summary>
    private static string? Save(Finding check, string folder, int columns)
    {
        var (path, length) = (Path.Combine(folder, $"{check.Name}.txt"), check.Input.Count / columns);
        string Line(int row) => string.Join('\t', Enumerable.Range(0, columns)
            .Select(column => check.Input[column * length + row].ToString(CultureInfo.InvariantCulture))) + "\n";

        try
        {
            Files.CreateFolder(folder);
            Files.Write(path, string.Concat(Enumerable.Range(0, length).Select(Line)));
            return path;
        }
        catch (InputException error)
        {
            Messages.Say(error.Message);
            return null;
        }
    }
}
