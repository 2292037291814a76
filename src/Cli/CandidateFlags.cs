using System.CommandLine;
using SimOracle.Cli.Commands;
using SimOracle.Harness;
using SimOracle.Harness.Candidates;

namespace SimOracle.Cli;

/// <summary>The options that say how to call a candidate that is not built in.</summary>
internal sealed class CandidateFlags
{
    private readonly Option<string?> returns = Flags.Text("--returns", "KIND",
        "What the candidate gives: interval, half-width, standard-error, variance-of-mean, tavc, ess, iact, "
        + "truncation, p-value, quantile-interval or covariance.");

    private readonly Option<double?> quantile =
        Flags.Real("--quantile", "P", "The quantile that a quantile-interval is for.");
    private readonly Option<string?> setup = Flags.Text("--setup", "CODE", "R or Python code to run once, first.");
    private readonly Option<string?> python = Flags.Text("--python", "PROGRAM", "The Python interpreter.");
    private readonly Option<string?> rscript = Flags.Text("--rscript", "PROGRAM", "The Rscript program.");
    private readonly Option<string?> protocol =
        Flags.Text("--protocol", "WAY", "For exec: plain (the default) or lines.");
    private readonly Option<double?> timeout =
        Flags.Real("--timeout", "SECONDS", "The time allowed for one call; 60 by default.");

    public Option[] All => [returns, quantile, setup, python, rscript, protocol, timeout];

    public CandidateOptions Read(ParseResult parsed) => new()
    {
        Returns = parsed.GetValue(returns) is { } kind ? Names.Parse<Returns>(kind, "--returns kind") : null,
        Quantile = parsed.GetValue(quantile),
        Setup = parsed.GetValue(setup),
        Python = parsed.GetValue(python),
        Rscript = parsed.GetValue(rscript),
        Protocol = parsed.GetValue(protocol) is { } way ? Names.Parse<Protocol>(way, "protocol") : Protocol.Plain,
        Timeout = TimeSpan.FromSeconds(Math.Clamp(parsed.GetValue(timeout) ?? 60, 0, 1e9)),
        DotnetHost = [.. Self.Command, ServeCommand.Name],
    };
}
