using System.Globalization;
using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Multivariate;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Quantiles;
using SimOracle.Estimators.Regenerative;
using SimOracle.Estimators.Replications;
using SimOracle.Estimators.Spectral;
using SimOracle.Estimators.StandardizedSeries;
using SimOracle.Estimators.WarmUp;
using SimOracle.Harness.Catalogs;
using Interval = SimOracle.Estimators.Interval;

namespace SimOracle.Properties.Estimators;

/// <summary>The procedures of many steps, and their parts, against independent computations.</summary>
internal sealed class ProcedureTests
{
    private static IEnumerable<string> Computed =>
        File.ReadLines(Repository.PathOf("tests/Fixtures/methods/expected.tsv"))
            .Select(line => line.Replace('\t', ' '));

    [TestCaseSource(nameof(Computed))]
    public void An_interval_is_that_of_a_second_implementation(string line)
    {
        var fields = line.Split(' ');
        var numbers = Array.ConvertAll(fields[2..], text => double.Parse(text, CultureInfo.InvariantCulture));
        var found = Data.Answer(fields[0], Data.Of(fields[1], (int)numbers[0], (long)numbers[1])).Interval;
        Assert.That(Ends(found), Is.EqualTo(numbers[2..]).Within(1e-8));
    }

    // From R's shapiro.test((1:n)^2).
    [TestCase(10, 0.921427927, 3.6901854e-01)]
    [TestCase(32, 0.900869615, 6.5175585e-03)]
    [TestCase(500, 0.895276633, 5.5409210e-18)]
    public void Shapiro_and_Wilks_test_is_Rs(int count, double statistic, double pValue)
    {
        double[] x = [.. Enumerable.Range(1, count).Select(i => (double)i * i)];
        Assert.That(ShapiroWilk.Statistic(x), Is.EqualTo(statistic).Within(1e-7));
        Assert.That(ShapiroWilk.PValue(x), Is.EqualTo(pValue).Within(1e-3).Percent);
    }

    [Test]
    public void The_wavelet_transform_inverts_and_keeps_only_what_passes_its_threshold()
    {
        var x = Data.Of("normal", 64);
        Assert.That(WaveletSpectrum.Denoised(x, [0, 0, 0]), Is.EqualTo(x).Within(1e-8));
        double[] zigzag = [.. Enumerable.Range(0, 64).Select(i => 5.0 + (i % 2 == 0 ? 1 : -1))];
        Assert.That(WaveletSpectrum.Denoised(zigzag, [2]), Is.All.EqualTo(5).Within(1e-8));
    }

    [Test]
    public void Skart_answers_a_run_that_is_too_short_only_if_asked_to()
    {
        var x = Data.Of("ar1:phi=0.999", 1500);
        Assert.That(() => Data.Answer("skart:short=refuse", x), Throws.TypeOf<CannotEstimateException>());
        Assert.That(Data.Answer("skart:short=answer", x).Interval.HalfWidth, Is.Positive);
    }

    [Test]
    public void By_default_Skart_tests_fewer_batches_where_the_paper_would_stop()
    {
        var x = Data.Of("mm1:rho=0.8", 5120);
        Assert.That(() => Data.Answer("skart:short=refuse", x), Throws.TypeOf<CannotEstimateException>());
        Assert.That(Data.Answer("skart", x).Interval.HalfWidth, Is.Positive);
    }

    // 35·2⁴ = 560 and 3·2⁸ = 768 exactly. Of 1,000, the most that any start uses is 25·7·2² = 700, 11·8·2³ = 704,
    // 21·5·2³ = 840, 27·19 = 513, 13·9·2³ = 936 and 35·7·2² = 980, which needs 35 batches.
    [TestCase(560, 30, 7, 5)]
    [TestCase(768, 30, 3, 1)]
    [TestCase(1000, 30, 13, 9)]
    [TestCase(1000, 40, 35, 7)]
    public void LABATCHs_first_review_wastes_the_least(int length, int most, int count, int size) =>
        Assert.That(new Labatch(ReviewRule.Abatch, most).FirstReview(length), Is.EqualTo((count, size)));

    [Test]
    public void Conways_rule_keeps_from_the_first_value_that_is_no_extreme() =>
        Assert.That(new ConwayRule().Truncation([0, 9, 1, 4, 3, 5, 2, 6]), Is.EqualTo(3));

    [Test]
    public void The_crossings_are_those_of_a_count_made_afresh_at_every_length(
        [Values("normal", "mm1:rho=0.8", "ar1:phi=0.95,start=40", "bernoulli")] string scenario)
    {
        var x = Data.Of(scenario, 4000);
        int Crossings(int n) => x[..n].Average() is var mean
            ? Enumerable.Range(1, n - 1).Count(i => x[i] > mean != x[i - 1] > mean)
            : 0;
        Assert.That(
            new MeanCrossings(25).Truncation(x), Is.EqualTo(Enumerable.Range(1, 2000).First(n => Crossings(n) >= 25)));
    }

    [Test]
    public void The_first_passage_keeps_the_first_congested_value() =>
        Assert.That(new FirstPassage(3).Truncation([0, 1, 3.5, 0, 9, 2]), Is.EqualTo(2));

    [Test]
    public void MSER_5Y_answers_where_MSER_5_finds_no_steady_state()
    {
        double[] ramp = [.. Enumerable.Range(0, 1000).Select(i => (double)i)];
        Assert.That(() => new Mser().Truncation(ramp), Throws.TypeOf<CannotEstimateException>());
        var answer = Data.Answer("mser-5y", ramp);
        Assert.That(
            (answer.Deleted, answer.DegreesOfFreedom, answer.Interval.Estimate), Is.EqualTo((495.0, 9.0, 747.0)));
    }

    // The curve of 0, 2, 5, 5 is 3, 4, 2: its peak gives 4·4²/(2·2), and its area 12·9²/(4³ − 4).
    [Test]
    public void A_batchs_maximum_and_area_are_as_defined()
    {
        Assert.That(BatchSquares.Pool([0, 2, 5, 5], 4, Pooling.Maximum, 1), Is.EqualTo((16 / 3.0, 3)));
        Assert.That(BatchSquares.Pool([0, 2, 5, 5], 4, Pooling.Area, 1), Is.EqualTo((16.2, 1)));
    }

    // From R's wilcox.test(x, conf.int = TRUE, conf.level = 0.9).
    [Test]
    public void The_signed_rank_interval_is_Rs() => Assert.That(
        Ends(SignedRank.Interval([1.1, 2.7, 0.4, 5.9, 3.2, 9.6, 4.35, 2.05, 7.3, 1.72], 0.9)),
        Is.EqualTo(new[] { 3.525, 1.885, 5.825 }).Within(1e-12));

    [Test]
    public void The_jackknife_of_groups_and_of_logarithms_is_as_defined([Values] bool logs)
    {
        double[] x = [0, 3, 0, 1, 5, 0, 0, 2, 0, 7, 1, 0, 4, 0];
        int[] starts = [0, 2, 5, 6, 8, 11, 13];
        double Scaled(IEnumerable<double> values) => logs ? Math.Log(values.Average()) : values.Average();
        double[] pseudovalues =
        [
            .. new[] { (0, 5), (5, 8), (8, 13) }.Select(group =>
                3 * Scaled(x[..13]) - 2 * Scaled([.. x[..group.Item1], .. x[group.Item2..13]])),
        ];
        var expected = Ends(Iid.Interval(pseudovalues, 0.9)).Select(end => logs ? Math.Exp(end) : end);
        var found = new JackknifedRatio { Groups = 3, OnLogarithms = logs }.Estimate(new(x, starts), 0.9);
        Assert.That(Ends(found), Is.EqualTo(expected.ToArray()).Within(1e-10));
    }

    [Test]
    public void Seilas_jackknife_of_cycles_leaves_out_each_in_turn()
    {
        var x = Data.Of("exponential", 121);
        static double Median(IEnumerable<double> values) => values.Order().ElementAt((values.Count() - 1) / 2);
        var groups = x[..120].Chunk(60).Select(group => 12 * Median(group)
            - 11 * Enumerable.Range(0, 12).Average(cycle => Median(group.Where((_, i) => i / 5 != cycle))));
        var found = new SeilaQuantile(0.5, 2) { Jackknife = QuantileJackknife.Cycles }
            .Estimate(new(x, [.. Enumerable.Range(0, 25).Select(i => 5 * i)]), 0.9);
        Assert.That(Ends(found), Is.EqualTo(Ends(Iid.Interval([.. groups], 0.9))).Within(1e-10));
    }

    [Test]
    public void The_jackknife_of_a_variances_logarithm_is_as_defined()
    {
        var x = Data.Of("exponential", 9);
        double[] pseudovalues =
        [
            .. Enumerable.Range(0, 9).Select(i =>
                9 * Math.Log(Moments.Variance(x)) - 8 * Math.Log(Moments.Variance([.. x[..i], .. x[(i + 1)..]]))),
        ];
        Assert.That(
            Ends(VarianceAcrossRuns.JackknifedLogarithm(x, 0.9)),
            Is.EqualTo(Array.ConvertAll(Ends(Iid.Interval(pseudovalues, 0.9)), Math.Exp)).Within(1e-10));
    }

    [Test]
    public void Bonferronis_shares_divide_the_risk()
    {
        var x = Data.Of("normal", 50);
        var sides = new Bonferroni(new Iid()) { Shares = [3, 1] }.Estimate([x, x], 0.9).Intervals;
        double[] expected = [.. Ends(Iid.Interval(x, 0.925)), .. Ends(Iid.Interval(x, 0.975))];
        Assert.That(sides.SelectMany(Ends), Is.EqualTo(expected).Within(1e-10));
    }

    [Test]
    public void A_bias_of_b_over_t_is_fitted_exactly([Values("ols:points=5", "gls:at=0.2/0.5/0.9")] string spec)
    {
        var row = EstimatorCatalog.All.Create(spec)
            .Estimate(new Data([7 - 30, .. Enumerable.Repeat(7.0, 99)]), 0.9, new("x", spec, 100))[0];
        Assert.That(new[] { row.Estimate, row.BiasCoefficient }, Is.EqualTo(new[] { 7.0, -30 }).Within(1e-10));
    }

    private static double[] Ends(Interval interval) => [interval.Estimate, interval.Lower, interval.Upper];
}
