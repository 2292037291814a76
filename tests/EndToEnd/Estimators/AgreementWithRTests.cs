using System.Globalization;
using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Parametric;
using SimOracle.Estimators.Spectral;
using SimOracle.Harness.Catalogs;

namespace SimOracle.EndToEnd.Estimators;

/// <summary>Our estimators against the R functions that do the same sums, run for real.</summary>
[Category("Long")]
internal sealed class AgreementWithRTests
{
    private const int Length = 10_037;

    private static readonly (string InR, ITavcEstimator Ours)[] Pairs =
    [
        ("n * mcmc::olbm(x, 100)", new OverlappingBatchMeans(Batching.Size(100)) { Factor = OverlapFactor.Windows }),
        ("mcmc::initseq(x)$var.pos", new InitialSequence(SequenceShape.Positive)),
        ("mcmc::initseq(x)$var.dec", new InitialSequence(SequenceShape.Monotone)),
        ("mcmc::initseq(x)$var.con", new InitialSequence(SequenceShape.Convex)),
        ("coda::spectrum0.ar(x)$spec", new Autoregressive()),
        ("n * coda::batchSE(coda::mcmc(cbind(x, rev(x))))[1]^2", new BatchMeans(Batching.Size(100))),
        ("n * sandwich::lrvar(x, 'Newey-West', FALSE, FALSE, lag = 199)",
            new LagWindow(Window.Bartlett, Batching.Size(200))),
    ];

    [Test]
    public void Each_TAVC_agrees_to_nine_digits(
        [Values("normal", "ar1:phi=-0.5", "arma:ar=1/-0.8", "mm1:rho=0.95")] string scenario)
    {
        var x = ScenarioCatalog.All.Create(scenario).Sample(Length).Values.ToArray();
        var script = $"x <- scan(file('stdin'), quiet = TRUE); n <- length(x); "
            + $"cat(sprintf('%.17g', c({string.Join(", ", Pairs.Select(pair => pair.InR))})))";
        var shell =
            new Shell { Input = string.Join('\n', x.Select(value => value.ToString(CultureInfo.InvariantCulture))) };
        var theirs = shell.Run(Needs.R("coda", "mcmc", "sandwich"), "-e", script).Exits(0).Output.Split(' ');
        Assert.That(
            Pairs.Select(pair => pair.Ours.Estimate(x).Tavc),
            Is.EqualTo(theirs.Select(text => double.Parse(text, CultureInfo.InvariantCulture))).Within(1e-7).Percent);
    }
}
