using SimOracle.Harness.Catalogs;
using SimOracle.Reference;
using SimOracle.Reference.Queues;
using SimOracle.Reference.Regression;

namespace SimOracle.Properties.Reference;

public class QueueTests
{
    [Test]
    public void The_central_servers_mean_is_that_of_Buzens_convolution()
    {
        // With demands 1, 2 and 2, G(n) = Σ(k+1)·2ᵏ over k ≤ n, and the mean is 8·G(8)/G(7).
        static double G(int n) => Enumerable.Range(0, n + 1).Sum(k => (k + 1) * Math.Pow(2, k));
        Assert.That(
            Of("central-server").Mean, Is.EqualTo(8 * G(8) / G(7)).Within(1e-12).And.EqualTo(18.279978).Within(1e-6));
    }

    [TestCase("mm1:rho=0.8,order=lifo", 3.2)]
    [TestCase("mm1:rho=0.8,order=random", 3.2)]
    [TestCase("tandem:rho1=0.8,rho2=0.8,start=empty,delays=sum", 6.4)]
    public void A_standard_process_has_its_published_mean(string spec, double mean) =>
        Assert.That(Of(spec).Mean, Is.EqualTo(mean).Within(1e-12));

    [Test]
    public void A_day_with_no_service_to_speak_of_has_the_delays_of_its_arrivals_alone()
    {
        // Of N customers, number i waits i − 1 services, and N − 1 wait at once. N is Poisson with mean 3.
        var day = new QueueDay(Lambda: 1, Mu: 1e-9, Open: 3);
        var (total, average) = day.Delays();
        Assert.That(total * day.Mu, Is.EqualTo(4.5).Within(1e-7));
        Assert.That(average * day.Mu, Is.EqualTo((2 + Math.Exp(-3)) / 2).Within(1e-7));
        Assert.That(day.LongestQueue()[..2], Is.EqualTo(new[] { 4 * Math.Exp(-3), 4.5 * Math.Exp(-3) }).Within(1e-7));
    }

    [Test]
    public void A_rare_wait_has_its_tiny_mean_and_not_zero()
    {
        var queue = Of("mms:servers=100,rho=0.25");
        Assert.That(queue.TransientMeans(1000)![^1], Is.EqualTo(queue.Mean).Within(1e-6).Percent);
        Assert.That(queue.MeanOfAverage(1000), Is.EqualTo(3.30e-30).Within(0.005e-30));
    }

    [Test]
    public void The_mode_survives_rounding() =>
        Assert.That(((MMs)Of("mms:servers=100,rho=0.57,start=mode")).Start, Is.EqualTo(57));

    [Test]
    public void A_random_walk_has_its_closed_forms_at_any_length()
    {
        const double N = 2e9;
        var walk = Of("ar1:phi=1,start=3");
        Assert.That(walk.MeanOfAverage((int)N), Is.EqualTo(3));
        Assert.That(walk.VarianceOfAverage((int)N), Is.EqualTo((N + 1) * (2 * N + 1) / (6 * N)).Within(1e-10).Percent);
        Assert.That(walk.TransientDistribution((int)N, 3 + Math.Sqrt(N)), Is.EqualTo(0.841344746).Within(1e-9));
    }

    [Test]
    public void One_running_average_has_the_variance_of_the_plain_mean(
        [Values("mm1:rho=0.7", "mm1:rho=0.5,start=12", "mms:servers=3,rho=0.6,start=9")] string spec,
        [Values(5, 200, 50_000)] int length) => Assert.That(
        new WeightedAverages([2, length], [0, 1]).Variance(Of(spec)),
        Is.EqualTo(Of(spec).VarianceOfAverage(length)).Within(1e-7).Percent);

    [Test]
    public void Weights_that_leave_one_delay_give_its_variance()
    {
        // From empty, the second delay is exponential with rate μ = 2 with probability 1/3, and otherwise 0.
        var queue = new MM1(0.5);
        Assert.That(
            new WeightedAverages([1, 2], [-1, 2]).Variance(queue), Is.EqualTo(1 / 6.0 - 1 / 36.0).Within(1e-12));
        Assert.That(
            new WeightedAverages([99, 100], [-99, 100]).Variance(queue), Is.EqualTo(queue.Variance).Within(1e-4));
    }

    private static Truth Of(string spec) => ScenarioCatalog.All.Create(spec).Truth;
}
