using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.LinearAlgebra;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Targets;

namespace SimOracle.Properties.Estimators;

/// <summary>The tuned estimators against Reference's matrices, which share no code with them.</summary>
internal sealed class QuadraticTests
{
    private static readonly string[] Forms =
    [
        "batch-means:", "overlapping-batch-means:", "overlapping-batch-means:step=3,", "lugsail:",
            "lugsail:overlap=yes,",
        "spectral:", "spectral:window=parzen,", "spectral:window=tukey-hanning,", "spectral:window=flat-top,",
        "area-batch-means:",
        .. from weight in new[] { "area:weight=constant", "area:weight=quadratic", "area:weight=cosine",
               "cramer-von-mises:weight=constant", "cramer-von-mises:weight=quadratic" }
           from overlap in new[] { "no", "yes" }
           select $"{weight},overlap={overlap},",
    ];

    [TestCaseSource(nameof(Forms))]
    public void The_tuned_estimator_equals_its_quadratic_form(string form)
    {
        var fewest = form.StartsWith("lugsail", StringComparison.Ordinal) ? 4 : 2;
        var cases =
            from length in Gen.Choose(40, 200)
            from key in Gen.OneOf(
                Gen.Choose(3, length / fewest).Select(m => $"size={m}"),
                Gen.Choose(fewest, 13).Select(b => $"batches={b}"))
            select (length, key);
        Prop.ForAll(cases.ToArbitrary(), drawn => AssertEqualsForm(form + drawn.key, drawn.length))
            .Check(Config.QuickThrowOnFailure.WithMaxTest(25).WithReplay(1, 3).WithQuietOnSuccess(true));
    }

    [TestCase("iid", 101)]
    [TestCase("spectral:size=170", 601)]
    [TestCase("spectral:size=256", 512)]
    [TestCase("area:size=50,overlap=yes", 700)]
    [TestCase("cramer-von-mises:size=50,overlap=yes", 700)]
    public void So_it_does_across_several_blocks_of_the_transform(string spec, int length) =>
        AssertEqualsForm(spec, length);

    [Test]
    public void Overlapping_batch_means_differ_from_the_Bartlett_window_only_by_the_end_windows()
    {
        // Padding the centred run with m − 1 zeros at each end adds exactly the windows that the ends lack.
        const int Length = 1000, Size = 30;
        var x = Data.Of("ar1", Length);
        var mean = x.Average();
        double[] padded = [.. new double[Size - 1], .. x.Select(value => value - mean), .. new double[Size - 1]];
        var windows = Data.Answer($"overlapping-batch-means:size={Size},factor=length", padded).Tavc;
        Assert.That(
            windows * padded.Length / Length, Is.EqualTo(Data.Answer($"spectral:size={Size}", x).Tavc).Within(1e-9));
    }

    // Computed independently from the definitions with Imhof's integral, and confirmed by 400,000 trials.
    [TestCase("batch-means", 48.7921012, 403.893780, 0.764411811)]
    [TestCase("overlapping-batch-means", 48.5655609, 403.410312, 0.753792164)]
    [TestCase("area", 15.0189816, 32.5318384, 0.498140321)]
    public void A_catalog_entry_knows_its_exact_performance(string name, double mean, double variance, double coverage)
    {
        var goal = new Goal(ScenarioCatalog.All.Create("ar1:phi=0.9").Truth, 256, Aim.SteadyState);
        var exact = EstimatorCatalog.All.Create($"{name}:size=16").Exact(goal, 0.9, thorough: false);
        Assert.That(new[] { exact[MeasureKind.TavcMean]!.Value, exact[MeasureKind.TavcVariance]!.Value,
            exact[MeasureKind.Coverage]!.Value },
            Is.EqualTo(new[] { mean, variance, coverage }).Within(1e-5).Percent);
    }

    // The limits of bias·m/γ and of Var·b/σ⁴, by integration over the Brownian bridge.
    [TestCase("batch-means:", -1, 2)]
    [TestCase("overlapping-batch-means:", -1, 4 / 3.0)]
    [TestCase("area:", -3, 2)]
    [TestCase("area:overlap=yes,", -3, 0.686)]
    [TestCase("area:weight=quadratic,", 0, 2)]
    [TestCase("area:weight=quadratic,overlap=yes,", 0, 0.819)]
    [TestCase("area:weight=cosine,", 0, 2)]
    [TestCase("area:weight=cosine,overlap=yes,", 0, 0.793)]
    [TestCase("cramer-von-mises:", -5, 0.8)]
    [TestCase("cramer-von-mises:overlap=yes,", -5, 0.419)]
    [TestCase("cramer-von-mises:weight=quadratic,", 0, 1.729)]
    [TestCase("cramer-von-mises:weight=quadratic,overlap=yes,", 0, 0.777)]
    [TestCase("lugsail:", 1, 6)]
    [TestCase("area-batch-means:", -2, 1)]
    [Category("Long")]
    public void Bias_variance_and_degrees_of_freedom_follow_the_limiting_constants(
        string form, int bias, double variance)
    {
        // For φ = 0.5, σ² = 4 and γ = 16/3. The next terms are of order m/n and 1/m.
        var truth = ScenarioCatalog.All.Create("ar1:phi=0.5").Truth;
        var mean = Link(form + "size=1500").Performance(truth, 150_000).TavcMean;
        Assert.That((mean - 4) * 1500 / (16 / 3.0), Is.EqualTo(bias).Within(0.05));

        // On independent standard normals the variance is 2ΣQ². Here 1/b and 1/m come to under 5%.
        var link = Link(form + "size=42");
        var exact = 0.0;
        foreach (var q in link.Form(42 * 48).Matrix(42 * 48))
            exact += 2 * q * q;
        Assert.That(exact * 48, Is.EqualTo(variance).Within(5).Percent);
        Assert.That(
            link.Estimator.Estimate(new double[42 * 48]).DegreesOfFreedom, Is.EqualTo(2 / exact).Within(5).Percent);
    }

    private static QuadraticLink Link(string spec) => ((IntervalMethod)EstimatorCatalog.All.Create(spec)).Quadratic!;

    private static void AssertEqualsForm(string spec, int length)
    {
        var link = Link(spec);
        var x = Vector<double>.Build.Dense(Data.Of("mm1:rho=0.7", length, seed: length));
        var expected = x * (Matrix<double>.Build.DenseOfArray(link.Form(length).Matrix(length)) * x);
        if (expected < 0)
            Assert.That(() => link.Estimator.Estimate(x.ToArray()), Throws.Exception.With.Message.Contains("negative"));
        else
            Assert.That(link.Estimator.Estimate(x.ToArray()).Tavc, Is.EqualTo(expected).Within(1e-10 * (x * x)));
    }
}
