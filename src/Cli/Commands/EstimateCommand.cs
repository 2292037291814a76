using System.CommandLine;
using SimOracle.Formats.Data;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Views;
using SimOracle.Harness;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Estimation;
using SimOracle.Harness.Samples;

namespace SimOracle.Cli.Commands;

internal sealed class EstimateCommand
{
    private const int MostRefusalsSaid = 5;

    private readonly Argument<string> file =
        new("FILE") { Description = "A table in text or a .npy array, plain or gzipped; - for standard input." };

    private readonly Option<string[]> estimators =
        Flags.Texts("--estimator", "CANDIDATE", "May be repeated; auto by default.");
    private readonly Option<double?> cycleValue =
        Flags.Real("--cycle-value", "X", "A cycle starts at each value equal to this.");
    private readonly Option<double?> level = Flags.Level();
    private readonly DataFlags data = new();
    private readonly CandidateFlags candidates = new();
    private readonly OutputFlags output = new();

    public static Command Create()
    {
        var self = new EstimateCommand();
        var command = new Verb(
            "estimate", "Give the mean of your own output, with an interval that allows for correlation.",
            "estimate waits.csv",
            "estimate waits.csv --column wait --estimator auto --estimator batch-means --out report.html")
        {
            self.file,
        };
        command.With([self.estimators, self.level, .. self.data.All, self.cycleValue, .. self.output.All,
            .. self.candidates.All])
            .SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (options, path) = (data.Read(parsed), parsed.GetRequiredValue(file));
        var destination = output.Read(parsed).Sparing(path);
        var confidence = parsed.GetValue(level) ?? 0.95;
        if (confidence is not (> 0 and < 1))
            throw new InputException("--level must be between 0 and 1, such as 0.95.");
        var cycles = options.Cycle is not null || parsed.GetValue(cycleValue) is not null;
        var asked = candidates.Read(parsed);
        var specs = parsed.GetValue(estimators) is [_, ..] named
            ? named
            : [Analysis.DefaultEstimator(
                options.Time is not null, options.Run is not null || asked.Chains > 1, cycles)];
        List<Candidate> chosen = [.. specs.Select(spec => Candidate.InGroup(spec, asked))];
        candidates.RefuseNeedless(parsed, chosen);
        try
        {
            var unequal = chosen.Exists(estimator => estimator.Method.Given.TakesSeveralSeries);
            var arranged = new FileSamples(DataFile.Read(path, options with { UnequalLengths = unequal }),
                parsed.GetValue(cycleValue));
            var result = new Analysis(arranged, confidence).Run(chosen);
            Messages.SayHabits(chosen);
            return Emit(result, destination);
        }
        finally
        {
            chosen.ForEach(estimator => estimator.Dispose());
        }
    }

    private static int Emit(EstimateResult result, Output destination)
    {
        var refused = result.Rows.Where(row => row.Refusal is not null).ToList();
        var nothing = refused.Count == result.Rows.Count;
        var messages = result.Data.Notes;
        // Text shows these itself; any other format may never be seen by a person.
        if (nothing || destination.Format != Format.Text)
            messages = messages.Concat(refused.Take(MostRefusalsSaid).Select(EstimateView.Refusal))
                .Concat(result.Warnings.Select(text => $"warning: {text}"));
        foreach (var message in messages)
            Messages.Say(message);
        if (nothing)
            return ExitStatus.NotDone;
        destination.Emit(EstimateView.Report(result));
        return ExitStatus.Done;
    }
}
