using FsCheck;
using MathNet.Numerics.LinearAlgebra;
using SimOracle.Reference.Regression;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SimOracle.Properties.Reference;

public class BiasRegressionTests
{
    // Hsieh's report prints 555/313 for three points; his own weights give 555/338. The rest are from another program.
    [TestCase(2, 2)]
    [TestCase(3, 555.0 / 338)]
    [TestCase(15, 1.485296)]
    [TestCase(75, 1.641475)]
    public void Equally_spaced_points_give_the_known_ratios(int points, double ordinary)
    {
        var fit = new BiasRegression([.. Enumerable.Range(1, points).Select(i => 100.0 * i)]);
        Assert.That(fit.MseRatio(fit.OrdinaryWeights()), Is.EqualTo(ordinary).Within(5e-7));
        Assert.That(fit.MseRatio(fit.GeneralizedWeights()), Is.EqualTo(points / (points - 1.0)).Within(1e-10));
    }

    [Test]
    public void Three_points_get_Hsiehs_weights() =>
        Assert.That(new BiasRegression([1, 2, 3]).OrdinaryWeights(),
            Is.EqualTo(new[] { -17 / 26.0, 8 / 13.0, 27 / 26.0 }).Within(1e-14));

    [Property(Replay = "3,5")]
    public void The_tridiagonal_matrix_inverts_the_covariance(PositiveInt first, NonEmptyArray<PositiveInt> gaps)
    {
        var fit = new BiasRegression(Times(first, gaps));
        var product = CreateMatrix.DenseOfArray(fit.Precision()) * CreateMatrix.DenseOfArray(fit.Covariance());
        Assert.That((product - CreateMatrix.DenseIdentity<double>(product.RowCount)).L1Norm(), Is.LessThan(1e-9));
    }

    [Property(Replay = "3,5")]
    public void The_ordinary_ratio_is_a_quadratic_form_above_one(PositiveInt first, NonEmptyArray<PositiveInt> gaps)
    {
        var fit = new BiasRegression(Times(first, gaps));
        var w = CreateVector.Dense(fit.OrdinaryWeights());
        Assert.That(fit.MseRatio(w.ToArray()),
            Is.GreaterThan(1).And.EqualTo(w * CreateMatrix.DenseOfArray(fit.Covariance()) * w).Within(1e-8).Percent);
    }

    [Property(Replay = "3,5")]
    public void Generalized_and_two_point_fits_just_truncate(PositiveInt first, NonEmptyArray<PositiveInt> gaps)
    {
        var times = Times(first, gaps);
        var truncated = new double[times.Length];
        (truncated[0], truncated[^1]) = (-times[0] / (times[^1] - times[0]), times[^1] / (times[^1] - times[0]));
        Assert.That(new BiasRegression(times).GeneralizedWeights(), Is.EqualTo(truncated).Within(1e-8));
        Assert.That(new BiasRegression([times[0], times[^1]]).OrdinaryWeights(),
            Is.EqualTo(new[] { truncated[0], truncated[^1] }).Within(1e-8));
    }

    // The least w′Cw with Σw = 1 and Σw/t = 0, from Lagrange's equations.
    [Property(Replay = "3,5")]
    public void The_generalized_fit_is_the_best_linear_unbiased_one(PositiveInt first, NonEmptyArray<PositiveInt> gaps)
    {
        var times = Times(first, gaps);
        var (fit, k) = (new BiasRegression(times), times.Length);
        var design = CreateMatrix.Dense(k, 2, (i, j) => j == 0 ? 1 : 1 / times[i]);
        var lagrange = CreateMatrix.DenseOfArray(fit.Covariance()).Append(design)
            .Stack(design.Transpose().Append(CreateMatrix.Dense<double>(2, 2)));
        var best = lagrange.Solve(CreateVector.Dense(k + 2, i => i == k ? 1.0 : 0)).SubVector(0, k);
        Assert.That(fit.GeneralizedWeights(), Is.EqualTo(best.ToArray()).Within(1e-7));
    }

    [Property(Replay = "3,5")]
    public void Both_fits_remove_a_bias_of_b_over_t(PositiveInt first, NonEmptyArray<PositiveInt> gaps, int mean, int b)
    {
        var times = Times(first, gaps);
        var fit = new BiasRegression(times);
        foreach (var weights in new[] { fit.OrdinaryWeights(), fit.GeneralizedWeights() })
            Assert.That(weights.Zip(times, (w, t) => w * (mean + b / t)).Sum(), Is.EqualTo(mean).Within(1e-7));
    }

    [Test]
    public void Times_out_of_order_are_refused() =>
        Assert.That(() => new BiasRegression([1, 3, 3]), Throws.ArgumentException.With.Message.Contains("increase"));

    private static double[] Times(PositiveInt first, NonEmptyArray<PositiveInt> gaps)
    {
        var time = 0.0;
        return [.. gaps.Get.Prepend(first).Select(gap => time += gap.Get)];
    }
}
