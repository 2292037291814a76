using FsCheck;
using MathNet.Numerics.Statistics;
using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Marginals;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Quantiles;
using Interval = SimOracle.Estimators.Interval;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SimOracle.Properties.Estimators;

/// <summary>Quantiles, proportions and variances.</summary>
internal sealed class DistributionTests
{
    [Property(Replay = "(1,3)", MaxTest = 300, EndSize = 400, QuietOnSuccess = true)]
    public void Selection_agrees_with_sorting_whatever_the_ties(
        NonEmptyArray<int> drawn, PositiveInt distinct, NonNegativeInt place)
    {
        var values = Array.ConvertAll(drawn.Get, value => (double)(value % distinct.Get));
        var k = place.Get % values.Length;
        Assert.That(Order.Select(values.ToArray(), k + 1), Is.EqualTo(values.Order().ElementAt(k)));
    }

    [TestCase(100, 0.07, 7)]
    [TestCase(100, 0.071, 8)]
    [TestCase(10, 0.9, 9)]
    public void The_sample_quantile_has_rank_np_rounded_up(int n, double p, int rank) =>
        Assert.That(Order.Rank(n, p), Is.EqualTo(rank));

    // The ranks are R's qbinom(0.025, n, p) and qbinom(0.975, n, p) + 1.
    [TestCase(100, 0.5, 40, 61)]
    [TestCase(100, 0.9, 84, 96)]
    [TestCase(6, 0.5, 1, 6)]
    public void The_order_statistic_interval_has_the_binomial_ranks(int n, double p, int lower, int upper)
    {
        var interval = new OrderStatisticQuantile(p)
            .Estimate([.. Enumerable.Range(1, n).Reverse().Select(i => (double)i)], 0.95);
        Assert.That((interval.Lower, interval.Upper), Is.EqualTo(((double)lower, (double)upper)));
    }

    [Test]
    public void Too_few_values_for_so_high_a_quantile_are_refused() => Assert.That(
        () => new OrderStatisticQuantile(0.99).Estimate(Data.Of("normal", 367), 0.95),
        Throws.TypeOf<CannotEstimateException>().With.Message.Contains("368"));

    [Test]
    public void Batch_quantiles_centred_on_their_mean_give_the_t_interval()
    {
        var x = Data.Of("mm1", 2000);
        var expected = new Iid().Estimate([.. x.Chunk(100).Select(batch => batch.Order().ElementAt(89))]).At(0.9);
        Assert.That(Data.Answer("batch-quantile:p=0.9,batches=20,centre=batches", x).Interval, Is.EqualTo(expected));
        Assert.That(
            Data.Answer("batch-quantile:p=0.9,batches=20", x).Interval.Estimate, Is.EqualTo(x.Order().ElementAt(1799)));
    }

    [Test]
    public void A_quantile_inside_the_atom_at_zero_is_zero(
        [Values("order-statistic", "batch-quantile", "inverted-quantile", "regenerative-quantile", "seila",
            "maximum-transform")] string name) =>
        Assert.That(
            Data.Answer($"{name}:p=0.2", Data.Of("mm1:rho=0.3", 20_000)).Interval, Is.EqualTo(new Interval(0, 0, 0)));

    [Test]
    public void The_maximum_transform_takes_the_transformed_quantile_of_spaced_maxima()
    {
        var x = Data.Of("ar1", 6000);
        var maxima = Enumerable.Range(0, 1000).Select(i => Enumerable.Range(0, 6).Max(j => x[i + 1000 * j]));
        // v = ⌊ln 0.5/ln 0.9⌋ = 6, and 1000·0.9⁶ = 531.4.
        Assert.That(
            Data.Answer("maximum-transform:p=0.9", x).Interval.Estimate, Is.EqualTo(maxima.Order().ElementAt(531)));
    }

    // R's binom.test.
    [TestCase(3, 10, 0.06673951, 0.65245285)]
    [TestCase(0, 10, 0, 0.30849711)]
    [TestCase(10, 10, 0.69150289, 1)]
    public void A_proportion_across_runs_has_Clopper_and_Pearsons_interval(int hits, int n, double lower, double upper)
    {
        var interval = new BinomialProportion(hits).Estimate([.. Enumerable.Range(1, n).Select(i => (double)i)], 0.95);
        Assert.That(new[] { interval.Lower, interval.Upper }, Is.EqualTo(new[] { lower, upper }).Within(1e-8));
    }

    [Test]
    public void On_independent_values_the_marginal_variance_is_the_sample_variance()
    {
        var x = Data.Of("exponential", 50);
        Assert.That(new MarginalVariance(new Iid()).Estimate(x, 0.9).Estimate, Is.EqualTo(x.Variance()).Within(1e-12));
    }
}
