using SimOracle.Formats.Documents;
using SimOracle.Formats.StudyFiles;
using SimOracle.Formats.Views;
using SimOracle.Harness.Candidates;
using static SimOracle.Bench.Timing;

namespace SimOracle.Bench;

/// <summary>The benchmark, with released R and Python estimators beside the built-in ones.</summary>
internal static class Released
{
    private static readonly (string Package, string Name, string Code, Returns Returns)[] Estimators =
    [
        ("posterior", "mcse_mean", "r:posterior::mcse_mean(x)", Returns.StandardError),
        ("coda", "spectrum0.ar", "r:coda::spectrum0.ar(x)$spec", Returns.Tavc),
        ("coda", "batchSE", "r:coda::batchSE(coda::mcmc(cbind(x, x)))[1]", Returns.StandardError),
        ("mcmc", "initseq", "r:mcmc::initseq(x)$var.dec", Returns.Tavc),
        ("mcmc", "olbm", "r:mcmc::olbm(x, floor(sqrt(length(x))))", Returns.VarianceOfMean),
        ("emcee", "integrated_time", "python:emcee.autocorr.integrated_time(x, tol=0)[0]", Returns.Iact),
        ("pymbar", "statisticalInefficiency", "python:pymbar.timeseries.statisticalInefficiency(x)",
            Returns.Iact),
    ];

    public static Block[] Rank()
    {
        var study = StudyFile.Parse(StudyFile.TextOf("benchmark"), "benchmark", new()).Study;
        var added = Array.ConvertAll(Estimators, one =>
        {
            var candidate = Candidate.Parse(one.Code, new() { Returns = one.Returns });
            (candidate.Label, candidate.IsAdded) =
                ($"{one.Name} ({one.Package} {Version(one.Package, one.Code)})", true);
            return candidate;
        });
        var report = StudyView.Of((study with { Estimators = [.. study.Estimators, .. added] }).Run());
        var calls = new Table(
            [new("estimator"), new("--estimator"), new("--returns")],
            [.. added.Zip(Estimators, Cell[] (candidate, one) => [candidate.Label!, one.Code, Names.Of(one.Returns)])]);
        Array.ForEach(added, candidate => candidate.Dispose());
        return [new Heading(report.Title), .. report.Blocks, new Heading("How each was called"), calls];
    }

    private static string Version(string package, string code) => (code.StartsWith("r:", StringComparison.Ordinal)
        ? Run("Rscript", "-e", $"cat(format(packageVersion('{package}')))")
        : Run(Python, "-c", $"from importlib.metadata import version; print(version('{package}'))")).Trim();
}
