using System.Globalization;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Workers;

namespace SimOracle.EndToEnd.Estimators;

/// <summary>Each method against its released implementation, which is run and never read.</summary>
[Parallelizable(ParallelScope.Children)]
[Category("Long")]
internal sealed class ChainAgreementTests
{
    private const string ByChain = "coda::mcmc.list(lapply(1:4, function(i) coda::mcmc(x[, i])))";

    private static readonly (string Spec, Func<EstimateRow, double> Ours, string Theirs)[] InR =
    [
        ("vehtari:chains=4", row => row.EffectiveSize, "posterior::ess_mean(x)"),
        ("vehtari:chains=4", Error, "posterior::mcse_mean(x)"),
        ("vehtari", row => row.EffectiveSize, "posterior::ess_mean(y)"),
        ("vehtari:chains=4,split=no", row => row.EffectiveSize, "posterior::ess_basic(x, split = FALSE)"),
        ("vehtari:chains=4,of=bulk", row => row.EffectiveSize, "posterior::ess_bulk(x)"),
        ("vehtari:chains=4,of=tail", row => row.EffectiveSize, "posterior::ess_tail(x)"),
        ("vehtari:chains=4,of=sd", Error, "posterior::mcse_sd(x)"),
        ("vehtari:chains=4,of=sd,deviations=absolute", row => row.EffectiveSize, "posterior::ess_sd(x)"),
        ("vehtari:chains=4,p=0.8", row => row.EffectiveSize, "posterior::ess_quantile(x, 0.8)"),
        ("vehtari:chains=4,p=0.8", Error, "posterior::mcse_quantile(x, 0.8)"),
        ("rhat", row => row.RHat, "posterior::rhat(x)"),
        ("rhat:chains=1", row => row.RHat, "posterior::rhat(y)"),
        ("rhat:form=split", row => row.RHat, "posterior::rhat_basic(x)"),
        ("rhat:form=classic", row => row.RHat, "posterior::rhat_basic(x, split = FALSE)"),
        ("rhat:form=gelman-rubin", row => row.RHat, $"coda::gelman.diag({ByChain})$psrf[1]"),
        ("rhat:form=gelman-rubin,burn-in=no", row => row.RHat,
            $"coda::gelman.diag({ByChain}, autoburnin = FALSE)$psrf[1]"),
        ("geweke", row => row.PValue, "2 * pnorm(-abs(coda::geweke.diag(y)$z))"),
        ("raftery-lewis:q=0.3,accuracy=0.03", row => row.Deleted, "coda::raftery.diag(y, 0.3, 0.03)$resmatrix[1]"),
        ("raftery-lewis:q=0.3,accuracy=0.03", row => row.LengthNeeded, "coda::raftery.diag(y, 0.3, 0.03)$resmatrix[2]"),
        ("andrews", row => row.Tavc, "n * sandwich::lrvar(y)"),
        ("andrews:prewhiten=no,adjust=no", row => row.Tavc, "n * sandwich::lrvar(y, prewhite = FALSE, adjust = FALSE)"),
        ("andrews:window=bartlett", row => row.Tavc, "n * sandwich::lrvar(y, kernel = 'Bartlett')"),
        ("andrews:window=parzen", row => row.Tavc, "n * sandwich::lrvar(y, kernel = 'Parzen')"),
        ("andrews:window=tukey-hanning", row => row.Tavc, "n * sandwich::lrvar(y, kernel = 'Tukey-Hanning')"),
        ("newey-west", row => row.Tavc, "n * sandwich::lrvar(y, 'Newey-West')"),
        ("newey-west:prewhiten=no", row => row.Tavc, "n * sandwich::lrvar(y, 'Newey-West', prewhite = FALSE)"),
        ("newey-west:window=quadratic-spectral", row => row.Tavc, "n * sandwich::lrvar(y, bw = sandwich::bwNeweyWest)"),
    ];

    private static readonly (string Spec, Func<EstimateRow, double> Ours, string Theirs)[] InPython =
    [
        ("sokal", row => row.Count / row.EffectiveSize, "emcee.autocorr.integrated_time(y, tol=0)[0]"),
        ("sokal:chains=4", row => 4 * row.Count / row.EffectiveSize, "emcee.autocorr.integrated_time(x, tol=0)[0]"),
        ("statistical-inefficiency", row => row.Tavc, "y.var() * timeseries.statisticalInefficiency(y)"),
        ("statistical-inefficiency:fast=yes", row => row.Tavc,
            "y.var() * timeseries.statisticalInefficiency(y, fast=True)"),
        ("chodera", row => row.Deleted, "timeseries.detectEquilibration(y)[0]"),
        ("chodera:fast=no", row => row.Deleted, "timeseries.detectEquilibration(y, fast=False)[0]"),
    ];

    /// <summary>Even and odd lengths, ties, a transient, heavy tails and a chain apart.</summary>
    private static readonly object[][] Data =
    [
        ["ar1:phi=0.7", 1000], ["metropolis:start=20/-20", 1001], ["arta:phi=0.5,marginal=pareto,shift=1", 1203],
        ["mm1:rho=0.5", 1500], ["mm1:rho=0.3", 1001],
    ];

    [TestCase("inventory", 1001)]
    [TestCaseSource(nameof(Data))]
    public void Each_agrees_with_R_to_eight_digits(string scenario, int length) => Compare(
        InR, scenario, length, Needs.R("coda", "posterior", "sandwich"), "-e",
        "x <- matrix(scan(file('stdin'), quiet = TRUE), ncol = 4); y <- x[, 1]; n <- length(y); "
            + $"cat(sprintf('%.17g', c({string.Join(", ", InR.Select(pair => pair.Theirs))})))");

    [TestCaseSource(nameof(Data))]
    public void Each_agrees_with_Python_to_eight_digits(string scenario, int length) => Compare(
        InPython, scenario, length, Needs.Python("emcee", "pymbar"), "-c",
        "import sys, numpy, emcee; from pymbar import timeseries; x = numpy.loadtxt(sys.stdin).reshape(4, -1).T; "
            + $"y = x[:, 0]; print(*map(float, [{string.Join(", ", InPython.Select(pair => pair.Theirs))}]))");

    private static double Error(EstimateRow row) => row.HalfWidth / CriticalValue.Normal(0.95);

    private static void Compare(
        (string Spec, Func<EstimateRow, double> Ours, string Theirs)[] pairs, string scenario, int length,
        params string[] command)
    {
        var sample = new TrialSample(ScenarioCatalog.All.Create(scenario), seed: 1, length, marksCycles: false);
        sample.MoveTo(trial: 1, length);
        var values = sample.Runs(4).ToArray().SelectMany(run => run.ToArray());
        var shell =
            new Shell { Input = string.Join('\n', values.Select(x => x.ToString(CultureInfo.InvariantCulture))) };
        var theirs = WireProtocol.Numbers(shell.Run(command[0], command[1..]).Exits(0).Output)!;

        using var scope = Assert.EnterMultipleScope();
        Assert.That(theirs, Has.Length.EqualTo(pairs.Length));
        foreach (var ((spec, ours, expression), expected) in pairs.Zip(theirs))
        {
            var row = EstimatorCatalog.All.Create(spec).Estimate(sample, 0.95, new("x", spec, length))[0];
            Assert.That(ours(row), Is.EqualTo(expected).Within(1e-8 * Math.Abs(expected)), expression);
        }
    }
}
