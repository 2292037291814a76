using MathNet.Numerics.LinearAlgebra;
using NUnit.Framework.Constraints;
using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Comparison;
using SimOracle.Estimators.Multivariate;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Selection;

namespace SimOracle.Properties.Estimators;

/// <summary>Several outputs, two systems and selection.</summary>
internal sealed class SystemTests
{
    private static readonly double[] First = [126.97, 124.31, 126.68, 122.66, 127.23];
    private static readonly double[] Second = [118.21, 120.22, 122.45, 122.68, 119.40];
    private static readonly MultivariateBatchMeans Means = new(Batching.Count(20));

    private static readonly SelectionProcedure[] Procedures =
        [new Bechhofer(0.5, 1), new Rinott(0.5), new KimNelson(0.5), new SubsetSelection(), new ComparisonsWithBest()];

    [Test]
    public void Law_and_Keltons_two_inventory_policies_give_their_intervals()
    {
        var (paired, welch) = (new PairedT().Estimate(First, Second).At(0.9), new WelchT().Estimate(First, Second));
        Assert.That(
            new[] { paired.Lower, paired.Upper, welch.At(0.9).Lower, welch.At(0.9).Upper, welch.DegreesOfFreedom },
            Is.EqualTo(new[] { 1.65, 8.31, 2.66, 7.30, 7.99 }).Within(0.0101));
    }

    [Test]
    public void Unequal_lengths_suit_Welch_but_not_pairs_or_joint_outputs()
    {
        static Constraint Unequal() => Throws.TypeOf<CannotEstimateException>().With.Message.Contains("5 and 4");
        Assert.That(new WelchT().Estimate(First, Second.AsSpan(1)).Mean, Is.EqualTo(125.57 - 121.1875).Within(1e-12));
        Assert.That(() => new PairedT().Estimate(First, Second.AsSpan(1)), Unequal());
        Assert.That(() => Means.Estimate([First, Second.AsMemory(1)]), Unequal());
    }

    [Test]
    public void For_one_column_the_multivariate_method_is_the_scalar_one()
    {
        var x = Data.Of("mm1", 1013);
        var (joint, scalar) = (Means.Estimate([x]), new BatchMeans(Batching.Count(20)).Estimate(x));
        var (region, interval) = (joint.At(0.9), scalar.At(0.9));
        Assert.That(
            new[] { joint.Covariance(0, 0), region.Intervals[0].Lower, region.Volume, joint.EffectiveSize([x]) },
            Is.EqualTo(new[] { scalar.Tavc, interval.Lower, 2 * interval.HalfWidth,
                1013 * Moments.Variance(x) / scalar.Tavc }).Within(1e-8).Percent);
    }

    [Test]
    public void Hotellings_region_is_the_ellipse_that_defines_it()
    {
        // F(2, d) has the upper α point d(α^(−2/d) − 1)/2, so on ν = 19 the limit is 19(α^(−1/9) − 1).
        var (covariance, limit) = (Matrix<double>.Build.Dense(2, 2, [4, 3, 3, 9]), 19 * (Math.Pow(0.1, -1 / 9.0) - 1));
        var region = new CovarianceEstimate([1, 2], [4, 3, 3, 9], 19, 100).At(0.9);
        Assert.That(region.Volume, Is.EqualTo(Math.PI * limit / 100 * Math.Sqrt(27)).Within(1e-10));
        for (var angle = 0.0; angle < 6; angle++)
        {
            var ray = Vector<double>.Build.Dense([Math.Cos(angle), Math.Sin(angle)]);
            var edge = ray * Math.Sqrt(limit / 100 / (ray * covariance.Solve(ray)));
            Assert.That(region.Covers([1 + 0.999 * edge[0], 2 + 0.999 * edge[1]]));
            Assert.That(region.Covers([1 + 1.001 * edge[0], 2 + 1.001 * edge[1]]), Is.False);
        }
    }

    [Test]
    public void A_singular_covariance_is_refused()
    {
        double[] x = Data.Of("normal", 400), y = Data.Of("normal", 400, seed: 2),
            sum = [.. x.Zip(y, (a, b) => a + 3 * b)];
        static Constraint Singular() => Throws.TypeOf<CannotEstimateException>().With.Message.Contains("singular");
        Assert.That(() => Means.Estimate([x, y, sum]), Singular());
        Assert.That(() => Means.Estimate([x, new double[400]]), Singular());
    }

    // Bechhofer's sample sizes for δ/σ = 0.1 and P* = 0.95.
    [TestCase(2, 542)]
    [TestCase(3, 735)]
    [TestCase(4, 851)]
    public void Bechhofer_takes_the_published_number_of_observations(int k, int each) =>
        Assert.That(new Bechhofer(0.1, 1).Select(Sources(new double[k]), 0.95).Used, Is.EqualTo(k * each));

    // Wilcox's table (1984), and one from the k = 2 limit √2·z.
    [TestCase(0.90, 20, 10, 3.437)]
    [TestCase(0.95, 10, 2, 2.614)]
    [TestCase(0.95, 20, 10, 3.875)]
    [TestCase(0.95, 100_000, 2, 2.326)]
    public void Rinotts_constant_is_the_published_one(double level, int first, int k, double h) =>
        Assert.That(SelectionConstants.Rinott(k, first - 1, level), Is.EqualTo(h).Within(0.0011));

    // Dunnett's one-sided table (1955), at 0.95.
    [TestCase(3, 10, 2.15)]
    [TestCase(6, 20, 2.39)]
    [TestCase(10, 60, 2.48)]
    public void Dunnetts_value_is_the_published_one(int k, int df, double d) =>
        Assert.That(SelectionConstants.Dunnett(k, df, 0.95), Is.EqualTo(d).Within(0.005));

    [Test]
    public void For_two_systems_Dunnetts_value_is_Students([Values(2, 7, 500)] int df) =>
        Assert.That(SelectionConstants.Dunnett(2, df, 0.99), Is.EqualTo(CriticalValue.Upper(0.01, df)).Within(1e-7));

    [TestCaseSource(nameof(Procedures))]
    public void A_system_far_ahead_is_the_only_one_kept(SelectionProcedure procedure)
    {
        Assert.That(procedure.Select(Sources([0, 9, -9, 1]), 0.95).Kept, Is.EqualTo(new[] { 1 }));
        Assert.That((procedure with { SmallestIsBest = true }).Select(Sources([0, 9, -9, 1]), 0.95).Kept,
            Is.EqualTo(new[] { 2 }));
    }

    [TestCaseSource(nameof(Procedures))]
    public void Identical_systems_end_in_a_tie_that_keeps_the_first(SelectionProcedure procedure)
    {
        var same = new RecordedSource(Data.Of("normal", 2000));
        Assert.That(procedure.Select([same, same, same], 0.95).Kept[0], Is.Zero);
    }

    [TestCaseSource(nameof(Procedures))]
    public void A_source_that_ends_too_soon_is_named(SelectionProcedure procedure) => Assert.That(
        () => procedure.Select([new RecordedSource(First), new RecordedSource(Second)], 0.95),
        Throws.TypeOf<CannotEstimateException>().With.Message.Contains("observations of a system: 5"));

    private static ISource[] Sources(double[] means) =>
        [.. means.Select((mean, i) =>
            new RecordedSource(Array.ConvertAll(Data.Of("normal", 2000, seed: i), x => x + mean)))];
}
