using MathNet.Numerics.Distributions;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Scenarios;
using static System.FormattableString;

namespace SimOracle.Coverage.Scenarios;

/// <summary>The exact autocorrelation times of chains, each by a route that the product does not take.</summary>
[Parallelizable(ParallelScope.Children)]
public class ChainTruthTests
{
    /// <summary>From an independent solution of Poisson's equation, which a simulation agreed with.</summary>
    [TestCase("metropolis", 1, 4.396777, 0.627926)]
    [TestCase("metropolis:step=1,gap=4", 5, 201.586, 0.942767)]
    public void Metropolis_has_its_known_long_run_variance(string spec, double variance, double tavc, double lagOne) =>
        Assert.That(
            new[] { TruthOf(spec).Variance, TruthOf(spec).Tavc, TruthOf(spec).Autocorrelation(1) },
            Is.EqualTo(new[] { variance, tavc, lagOne }).Within(3e-4).Percent);

    /// <summary>The sd's is (1+φ²)/(1−φ²), and the median's 1 + (4/π)Σarcsin φʲ. The tail's is by quadrature.</summary>
    [TestCase("ar1:phi=0.5", 3, 1.666667, 2.307176, 1.686440)]
    [TestCase("arta:phi=0.5", 3, 1.666667, 2.307176, 1.686440)]
    [TestCase("arta:phi=-0.5", 1 / 3.0, 1.666667, 0.548581, 1.025559)]
    public void A_Gaussian_autoregression_has_its_known_times(
        string spec, double mean, double sd, double median, double tail) =>
        Assert.That(
            new[] { Time(spec, About.Mean), Time(spec, About.Sd), Time(spec, null, 0.5), Time(spec, About.Tail),
                Time(spec, About.Bulk) },
            Is.EqualTo(new[] { mean, sd, median, tail, mean }).Within(1e-6));

    /// <summary>The correlation at ρ is (6/π)arcsin(ρ/2) for the uniform, and (e^ρ − 1)/(e − 1) for the lognormal.
    /// </summary>
    [Test]
    public void Two_marginals_match_their_closed_forms([Values(0.9, -0.7)] double phi)
    {
        double Sum(Func<double, double> correlation) =>
            1 + 2 * Enumerable.Range(1, 500).Sum(lag => correlation(Math.Pow(phi, lag)));
        double? Of(string marginal) => Time(Invariant($"arta:phi={phi},marginal={marginal}"), About.Mean);

        Assert.That(Of("uniform"), Is.EqualTo(Sum(rho => 6 / Math.PI * Math.Asin(rho / 2))).Within(1e-8));
        Assert.That(Of("lognormal"), Is.EqualTo(Sum(rho => (Math.Exp(rho) - 1) / (Math.E - 1))).Within(1e-8));
    }

    /// <summary>The ARTOP process of the Skart papers.</summary>
    [Test]
    public void The_Pareto_marginal_has_its_published_long_run_variance()
    {
        var truth = TruthOf("arta:phi=0.995,marginal=pareto,shape=2.1");

        Assert.That(truth.Tavc, Is.EqualTo(1689.67).Within(0.005));
        Assert.That(truth.Autocorrelation(1), Is.EqualTo(0.949080).Within(1e-6));
    }

    [Test]
    public void Cauchy_values_have_times_for_their_ranks_alone()
    {
        const string spec = "arta:phi=0.5,marginal=cauchy";

        Assert.That(new[] { Time(spec, About.Mean), Time(spec, About.Sd), Time("mm1", About.Bulk) }, Is.All.Null);
        Assert.That(Time(spec, About.Bulk), Is.EqualTo(3).Within(1e-9));
    }

    /// <summary>The sum of n values of a derived series has the variance nσ² − γ.</summary>
    [TestCase("exponential")]
    [TestCase("arma:ar=0.6/-0.3,ma=0.5")]
    [TestCase("arta:phi=0.7,marginal=exponential")]
    [TestCase("arta:phi=-0.6,marginal=uniform")]
    [TestCase("metropolis")]
    [TestCase("metropolis:step=3,gap=4")]
    [TestCase("markov:matrix=0.8/0.2/0/0.1/0.7/0.2/0/0.3/0.7,rewards=0/5/1")]
    [Category("Long")]
    public void Each_derived_series_agrees_with_a_simulation(string spec)
    {
        const int length = 200;
        var (scenario, evidence) = (ScenarioCatalog.All.Create(spec), new Evidence());
        var (truth, mean, quantile) = (scenario.Truth, scenario.Truth.Mean!.Value, scenario.Truth.Quantile(0.3)!.Value);
        double Score(double x) =>
            Normal.InvCDF(
                0, 1, Math.Clamp((truth.Distribution(x) + truth.Distribution(x - 1e-9))!.Value / 2, 1e-15, 1 - 1e-15));
        void Expect(string name, DerivedSeries series, Func<double, double> f)
        {
            // Stretches that are far apart are independent, so their difference needs no mean. The series may be in
            // any unit, so the claim is that the spread of a sum is that of one value times the time.
            double Spread(Run run, int count) => Math.Pow(
                run.Values.Slice(length, count).ToArray().Sum(f) - run.Values.Slice(3 * length, count).ToArray().Sum(f),
                2) / count;
            var time = series.Iact - series.Gamma!.Value / series.Variance / length;
            evidence.Expect(name, 0, run => Spread(run, length) - time * Spread(run, 1));
        }

        Expect("squares", truth.Squares()!, x => (x - mean) * (x - mean));
        Expect("indicators", truth.Indicators(0.3)!, x => x <= quantile ? 1 : 0);
        Expect("normal scores", truth.NormalScores()!, Score);
        evidence.Check(scenario, 4 * length, trials: 20_000);
    }

    [TestCase("normal:shift=2", 0, 2, 1)]
    [TestCase("normal:mean=5,rescale=3,chain=2", 1, 0, 3)]
    public void Only_the_odd_chain_is_changed(string spec, int odd, double shift, double factor)
    {
        var (plain, changed) =
            (Chains(spec.Contains("mean", StringComparison.Ordinal) ? "normal:mean=5" : "normal"), Chains(spec));
        var mean = TruthOf(spec).Mean!.Value;

        Assert.That(changed[odd], Is.EqualTo(plain[odd].Select(x => mean + factor * (x - mean) + shift)).Within(1e-12));
        Assert.That(changed.Where((_, i) => i != odd), Is.EqualTo(plain.Where((_, i) => i != odd)));
        Assert.That((TruthOf(spec).IsStationary, TruthOf(spec).MeanOfAverage(10)), Is.EqualTo((false, (double?)null)));
    }

    [Test]
    public void A_chain_can_drift_stick_or_start_apart()
    {
        var plain = Chains("normal");

        Assert.That(
            Chains("normal:drift=0.5,chain=all")[2].Zip(plain[2], (a, b) => a - b).Chunk(2)
                .Select(two => two[1] - two[0]),
            Is.All.EqualTo(0.5).Within(1e-12));
        Assert.That(Chains("normal:stuck=4,stuck-from=3")[0][1..7].Distinct(), Has.Exactly(3).Items);
        Assert.That(Chains("ar1:start=-50/50"), Is.EqualTo(
            new[] { Chains("ar1:start=-50")[0], Chains("ar1:start=50")[1], Chains("ar1:start=-50")[2] }));
    }

    private static double[][] Chains(string spec)
    {
        var sample = new TrialSample(ScenarioCatalog.All.Create(spec), seed: 1, longest: 10, marksCycles: false);
        sample.MoveTo(trial: 1, length: 10);
        return [.. sample.Runs(3).ToArray().Select(run => run.ToArray())];
    }

    private static Truth TruthOf(string spec) => ScenarioCatalog.All.Create(spec).Truth;

    private static double? Time(string spec, About? about, double? p = null) =>
        Harness.Targets.Target.For(about, p)!.Series(TruthOf(spec))?.Iact;
}
