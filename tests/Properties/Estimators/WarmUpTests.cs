using FsCheck;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.BiasRegression;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.WarmUp;
using SimOracle.Reference.Regression;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SimOracle.Properties.Estimators;

internal sealed class WarmUpTests
{
    private static readonly IWarmUpRule[] Rules =
        [new Mser(1), new Mser(5), new HeidelbergerWelchRule(), new ChangePointRule()];
    private static readonly IBiasTest[] Tests =
        [new SchrubenSinghTierneyTest(), new SchrubenMaximumTest(), new CramerVonMisesTest()];

    [Property(Replay = "(1,3)", MaxTest = 30, QuietOnSuccess = true)]
    public void MSER_minimises_its_statistic(PositiveInt seed, bool batched)
    {
        var (x, size) = (Data.Of("ar1:phi=0.7,start=20", 400, seed.Get), batched ? 5 : 1);
        var z = x.Chunk(size).Select(batch => batch.Average()).ToArray();
        var best = Enumerable.Range(0, z.Length * 3 / 4 + 1).MinBy(d =>
            z.Skip(d).PopulationVariance() / (z.Length - d));
        if (best > z.Length / 2)
            Assert.That(() => new Mser(size).Truncation(x), Throws.TypeOf<CannotEstimateException>());
        else
            Assert.That(new Mser(size).Truncation(x), Is.EqualTo(best * size));
    }

    [Test]
    public void A_large_step_is_deleted_whatever_its_size_and_sign(
        [ValueSource(nameof(Rules))] IWarmUpRule rule, [Values(-1e6, -5, 5, 1e6)] double step)
    {
        var x = Data.Of("normal", 1000).Select((value, i) => i < 200 ? value + step : value).ToArray();
        Assert.That(rule.Truncation(x), Is.InRange(200, 300));
    }

    [TestCaseSource(nameof(Rules))]
    public void A_constant_tail_is_a_steady_state(IWarmUpRule rule) =>
        Assert.That(rule.Truncation([.. Enumerable.Range(0, 500).Select(i => Math.Min(i, 50) * 0.1)]), Is.EqualTo(50));

    [TestCaseSource(nameof(Rules))]
    public void A_ramp_has_no_steady_state(IWarmUpRule rule) => Assert.That(
        () => rule.Truncation([.. Enumerable.Range(0, 500).Select(i => (double)i)]),
            Throws.TypeOf<CannotEstimateException>());

    [TestCaseSource(nameof(Tests))]
    public void A_p_value_keeps_falling_as_the_transient_grows(IBiasTest test)
    {
        var x = Data.Of("normal", 1000);
        var p = new[] { 1, 2, 5, 20, -100, 1e4 }.Select(step =>
            test.PValue([.. x.Select((v, i) => i < 200 ? v + step : v)]));
        Assert.That(p.ToArray(), Is.Ordered.Descending.And.All.LessThan(0.05));
    }

    [Test]
    public void A_one_sided_test_looks_in_its_own_direction()
    {
        var low = Data.Of("normal:offset=-3,until=200", 1000);
        Assert.That(new SchrubenSinghTierneyTest(BiasDirection.Low).PValue(low), Is.LessThan(0.001));
        Assert.That(new SchrubenSinghTierneyTest(BiasDirection.High).PValue(low), Is.GreaterThan(0.999));
        Assert.That(new SchrubenMaximumTest(BiasDirection.Low).PValue(low), Is.LessThan(0.01));
    }

    // Anderson and Darling's (1952) points of the Cramér–von Mises law, and Kolmogorov's.
    [TestCase(0.3473, 1.2238, 0.10)]
    [TestCase(0.4614, 1.3581, 0.05)]
    [TestCase(0.7435, 1.6276, 0.01)]
    [TestCase(0.03656, 0.5196, 0.95)]
    public void The_bridges_laws_have_their_published_points(double w, double x, double tail) => Assert.That(
        new[] { BridgeLaws.CramerVonMisesTail(w), BridgeLaws.KolmogorovTail(x) }, Is.All.EqualTo(tail).Within(5e-5));

    [Test]
    public void Welchs_curve_averages_across_runs_and_narrows_its_window_at_the_start() => Assert.That(
        WarmUpCurves.Welch([new double[] { 0, 2, 4, 12, 2 }, new double[] { 2, 2, 8, 8, 2, 99 }], window: 1),
        Is.EqualTo(new double[] { 1, 3, 6, 6 }));

    [Test]
    public void The_CUSUM_curve_rises_after_a_low_start() =>
        Assert.That(WarmUpCurves.Cusum([0, 2, 5, 5]), Is.EqualTo(new double[] { 3, 4, 2, 0 }));

    [Test]
    public void A_rule_composes_with_an_estimator()
    {
        var x = Data.Of("ar1:start=50", 2000);
        var deleted = new Mser().Truncation(x);
        var composed = new AfterWarmUp(new Mser(), new BatchMeans(Batching.SquareRoot)).Estimate(x);
        Assert.That(composed, Is.EqualTo(new BatchMeans(Batching.SquareRoot).Estimate(x.AsSpan(deleted))));
        Assert.That(Data.Answer("batch-means:warmup=mser-5", x),
            Has.Property("Deleted").EqualTo(deleted).And.Property("Tavc").EqualTo(composed.Tavc));
    }

    [Property(Replay = "(1,3)", EndSize = 30, QuietOnSuccess = true)]
    public void Each_regression_applies_the_weights_that_Reference_derives(
        PositiveInt first, NonEmptyArray<PositiveInt> gaps)
    {
        var (times, points) = Times(first, gaps);
        var x = Data.Of("mm1", times[^1]);
        var means = times.Select(t => x.Take(t).Average()).ToArray();
        var reference = new BiasRegression([.. times.Select(t => (double)t)]);
        Assert.That(new OlsRegression(points).Estimate(x),
            Is.EqualTo(Sums.Dot(reference.OrdinaryWeights(), means)).Within(1e-8));
        Assert.That(new GlsRegression(points).Estimate(x),
            Is.EqualTo(Sums.Dot(reference.GeneralizedWeights(), means)).Within(1e-7));
    }

    [Property(Replay = "(1,3)", EndSize = 30, QuietOnSuccess = true)]
    public void Each_regression_removes_a_bias_of_b_over_t(PositiveInt first, NonEmptyArray<PositiveInt> gaps, int b)
    {
        var (times, points) = Times(first, gaps);
        double[] x = [3 + b, .. Enumerable.Repeat(3.0, times[^1] - 1)];
        Assert.That(new[] { new OlsRegression(points).Estimate(x), new GlsRegression(points).Estimate(x) },
            Is.All.EqualTo(3).Within(1e-9));
    }

    [Test]
    public void Estimated_GLS_is_the_unbiased_combination_with_the_least_sample_variance()
    {
        // With three points, the unbiased weights are the truncated mean's plus any multiple of (1, −4, 3).
        var runs = Enumerable.Range(1, 12).Select(seed => Data.Of("mm1", 300, seed)).ToArray();
        var means = runs.Select(x => Vector<double>.Build.Dense(3, i => x.Take(100 * (i + 1)).Average())).ToArray();
        double[] plain = [.. means.Select(y => 1.5 * y[2] - 0.5 * y[0])],
            zero = [.. means.Select(y => y[0] - 4 * y[1] + 3 * y[2])];
        var best = plain.Average() - plain.Covariance(zero) / zero.Variance() * zero.Average();
        Assert.That(new EstimatedGlsRegression(TimePoints.Even(3)).Estimate([.. runs]), Is.EqualTo(best).Within(1e-10));
    }

    private static (int[], TimePoints) Times(PositiveInt first, NonEmptyArray<PositiveInt> gaps)
    {
        var time = 0;
        var times = gaps.Get.Prepend(first).Select(gap => time += gap.Get).ToArray();
        return (times, TimePoints.At([.. times.Select(t => (double)t / time)]));
    }
}
