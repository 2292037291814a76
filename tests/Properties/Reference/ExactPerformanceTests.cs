using FsCheck;
using SimOracle.Reference.Quadratic;
using SimOracle.Reference.Queues;
using SimOracle.Reference.TimeSeries;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SimOracle.Properties.Reference;

public class ExactPerformanceTests
{
    private static readonly AR1 Independent = new(0);

    // From a separate program's eigenvalues, and confirmed by 400,000 trials.
    private static readonly object[][] Table =
    [
        [new BatchMeansForm(16), 15, 48.7921012, 403.893780, 0.764411811],
        [new OverlappingBatchMeansForm(16), 22.5, 48.5655609, 403.410312, 0.753792164],
        [new AreaForm(16), 16, 15.0189816, 32.5318384, 0.498140321],
    ];

    [TestCaseSource(nameof(Table))]
    public void Performance_on_AR1_matches_the_table(
        QuadraticForm form, double df, double mean, double variance, double coverage)
    {
        var exact = new ExactPerformance(new AR1(0.9), form, 256);
        Assert.That(exact.TavcMean, Is.EqualTo(mean).Within(1e-7));
        Assert.That(exact.TavcVariance, Is.EqualTo(variance).Within(2e-7).Percent);
        Assert.That(exact.Coverage(0.9, df), Is.EqualTo(coverage).Within(1e-9));
    }

    [Test]
    public void Batch_means_and_area_on_independent_normals_cover_at_their_level(
        [Values(2, 3, 4, 40)] int batches, [Values(0.01, 0.9, 0.999)] double level)
    {
        var area = new AreaForm(3);
        Assert.That(Coverage(new BatchMeansForm(3), batches - 1), Is.EqualTo(level).Within(1e-9));
        Assert.That(Coverage(area, batches), Is.EqualTo(level).Within(1e-9));
        Assert.That(Coverage(new AreaBatchMeansForm(area), 2 * batches - 1), Is.EqualTo(level).Within(1e-9));

        double? Coverage(QuadraticForm form, int df) =>
            new ExactPerformance(Independent, form, 3 * batches).Coverage(level, df);
    }

    [Test]
    public void The_t_interval_on_1024_independent_normals_covers_at_its_level() =>
        Assert.That(new ExactPerformance(Independent, new IidForm(), 1024).Coverage(0.95, 1023),
            Is.EqualTo(0.95).Within(1e-9));

    // With one degree of freedom t is Cauchy, so the normal quantile 1.959964 covers (2/π)·atan 1.959964.
    [Test]
    public void Infinite_degrees_of_freedom_mean_the_normal_quantile() =>
        Assert.That(new ExactPerformance(Independent, new IidForm(), 2).Coverage(0.95, double.PositiveInfinity),
            Is.EqualTo(2 / Math.PI * Math.Atan(1.959963984540054)).Within(1e-11));

    // From a separate program; Meketon and Schmeiser's limit is 2/3.
    [TestCase(4, 0.627148)]
    [TestCase(16, 0.672618)]
    [TestCase(64, 0.669078)]
    [Category("Long")]
    public void Overlapping_brings_the_variance_toward_two_thirds(int batches, double ratio)
    {
        Assert.That(Variance(new OverlappingBatchMeansForm(32)) / Variance(new BatchMeansForm(32)),
            Is.EqualTo(ratio).Within(5e-7));

        double? Variance(QuadraticForm form) => new ExactPerformance(Independent, form, 32 * batches).TavcVariance;
    }

    [Property(Replay = "5,7", MaxTest = 25)]
    public void The_expectation_without_a_matrix_is_the_trace_with_it(NonNegativeInt sizes, NonNegativeInt extra)
    {
        var size = 3 + sizes.Get % 12;
        var length = 3 * size + extra.Get;
        var queue = new MM1(0.7, Start: null);
        var covariances = queue.Autocovariances(length);
        foreach (var form in Forms(size))
        {
            var (q, trace) = (form.Matrix(length), 0.0);
            for (var i = 0; i < length; i++)
            {
                Assert.That(Enumerable.Range(0, length).Sum(j => q[i, j]), Is.Zero.Within(1e-13), $"{form}");
                trace += Enumerable.Range(0, length).Sum(j => q[j, i] * covariances[Math.Abs(i - j)]);
            }
            Assert.That(new ExactPerformance(queue, form, length).TavcMean, Is.EqualTo(trace).Within(1e-10), $"{form}");
        }
    }

    // First-order bias constants, from the Brownian limit; for batch means it is −(b+1)/b.
    private static readonly object[][] Biases =
    [
        [new BatchMeansForm(10_000), -1.01], [new OverlappingBatchMeansForm(10_000), -1.01],
        [new AreaForm(10_000), -3], [new AreaForm(10_000, AreaShape.F2), 0],
        [new AreaForm(10_000, AreaShape.Cosine, true), 0],
        [new CramerVonMisesForm(10_000), -5], [new CramerVonMisesForm(10_000, CramerVonMisesShape.G2), 0],
    ];

    // The next term is of relative order (correlation time)/m = 10/10,000, with a factor of up to some tens.
    [TestCaseSource(nameof(Biases))]
    public void The_bias_at_a_million_values_is_its_constant_times_gamma_over_m(QuadraticForm form, double constant)
    {
        var queue = new MM1(0.5, Start: null);
        var bias = new ExactPerformance(queue, form, 1_000_000).TavcMean - queue.Tavc;
        Assert.That(bias * 10_000 / queue.Gamma, Is.EqualTo(constant).Within(0.1));
    }

    // On four values the lugsail of sizes 2 and 1 is (5a² − b² − c²)/3 for independent standard normals a, b, c,
    // and a/√((b² + c²)/2) is Student's t on 2 degrees of freedom, with P(|t| < x) = x/√(2 + x²).
    [Test]
    public void Coverage_is_among_the_estimates_that_are_not_negative()
    {
        var exact = new ExactPerformance(Independent, new LugsailForm(new BatchMeansForm(2), new IidForm()), 4);
        Assert.That(exact.ProbabilityOfNegative, Is.EqualTo(Math.Sqrt(0.4 / 2.4)).Within(1e-11));
        Assert.That(exact.Coverage(0.99999, 1), Is.EqualTo(1).Within(1e-7));
    }

    [TestCase(0.999)]
    [TestCase(-0.999)]
    public void Two_values_of_a_nearly_singular_process_give_a_scaled_Cauchy(double phi)
    {
        // Their sum and difference are independent, with variances in the ratio (1+φ)/(1−φ); t is 1 at level ½.
        var exact = new ExactPerformance(new AR1(phi), new IidForm(), 2);
        Assert.That(exact.TavcMean, Is.EqualTo(1 / (1 + phi)).Within(1e-9).Percent);
        Assert.That(exact.Coverage(0.5, 1),
            Is.EqualTo(2 / Math.PI * Math.Atan(Math.Sqrt((1 - phi) / (1 + phi)))).Within(1e-10));
    }

    [Test]
    public void What_cannot_be_had_is_null_with_a_reason()
    {
        var form = new BatchMeansForm(10);
        var tooLong = new ExactPerformance(Independent, form, ExactPerformance.GaussianLimit + 1);
        Assert.That(tooLong.TavcMean, Is.EqualTo(1).Within(1e-12));
        Assert.That(tooLong.Coverage(0.9, 9), Is.Null);
        Assert.That(tooLong.Refusal, Does.Contain("2,048"));
        Assert.That(new ExactPerformance(new MM1(0.5), form, 100).TavcMean, Is.Null);
        Assert.That(new ExactPerformance(new MM1(0.5, Start: null), form, 100).Refusal, Does.Contain("Gaussian"));
        Assert.That(() => new ExactPerformance(Independent, form, 19),
            Throws.ArgumentException.With.Message.Contains("at least 20"));
    }

    private static IEnumerable<QuadraticForm> Forms(int size) =>
    [
        new IidForm(), new BatchMeansForm(size), new BatchMeansForm(size) { Batches = 2 },
        new OverlappingBatchMeansForm(size), new OverlappingBatchMeansForm(size, 3),
        new LugsailForm(new OverlappingBatchMeansForm(size), new OverlappingBatchMeansForm(size / 3)),
        new AreaBatchMeansForm(new(size, AreaShape.F2) { Batches = 3 }),
        .. Enum.GetValues<WindowShape>().Select(window => new SpectralForm(size, window)),
        .. from weight in Enum.GetValues<AreaShape>()
           from overlapping in new[] { false, true }
           select new AreaForm(size, weight, overlapping),
        .. from weight in Enum.GetValues<CramerVonMisesShape>()
           from overlapping in new[] { false, true }
           select new CramerVonMisesForm(size, weight, overlapping),
    ];
}
