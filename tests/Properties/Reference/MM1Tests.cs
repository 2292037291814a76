using FsCheck;
using SimOracle.Reference.Queues;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SimOracle.Properties.Reference;

public class MM1Tests
{
    [Test]
    public void Steady_state_at_rho_09_matches_Law_and_Kleijnen()
    {
        var queue = new MM1(0.9);
        Assert.That(queue.Mean, Is.EqualTo(8.1).Within(1e-12));
        Assert.That(queue.Tavc, Is.EqualTo(29_079.81).Within(1e-8));
        Assert.That(queue.InflationFactor, Is.EqualTo(360).Within(5));
    }

    // Kleijnen prints 111,716 for a half-width of 1; his z = 1.96, which is this level, gives 111,713.
    [Test]
    public void A_half_width_of_one_needs_Kleijnens_length() =>
        Assert.That(new MM1(0.9).LengthForHalfWidth(1, level: 0.950004209703559), Is.EqualTo(111_713));

    // Daley's formulas at μ = 1, evaluated by another program.
    [TestCase(0.5, 0.77778, 0.13110, 3, 29, 160)]
    [TestCase(0.8, 0.96296, 0.72339, 24, 1_976, 100_000)]
    [TestCase(0.9, 0.99043, 0.91632, 99, 35_901, 8_100_000)]
    public void Second_moments_match_Daley(double rho, double lag1, double lag10, double r0, double tavc, double gamma)
    {
        var queue = new MM1(rho, Lambda: rho);
        Assert.That(queue.Autocorrelation(1), Is.EqualTo(lag1).Within(5e-6));
        Assert.That(queue.Autocorrelation(10), Is.EqualTo(lag10).Within(5e-6));
        Assert.That(new[] { queue.Variance, queue.Tavc, queue.Gamma },
            Is.EqualTo(new[] { r0, tavc, gamma }).Within(1e-10).Percent);
    }

    // Law's tutorial gives 2.124, 4.13 and 6.01; the further digits are from another program.
    [TestCase(1, 25, 2.124489346532)]
    [TestCase(1, 100, 4.134184602985)]
    [TestCase(1, 320, 6.006103376812)]
    [TestCase(2, 25, 1.691627942112)]
    [TestCase(2, 100, 3.700020162419)]
    public void Average_of_the_first_delays_matches_Laws_tutorial(int servers, int length, double expected)
    {
        Assert.That(new MMs(servers, 0.9).MeanOfAverage(length), Is.EqualTo(expected).Within(1e-11));
        if (servers == 1)
            Assert.That(new MM1(0.9).MeanOfAverage(length), Is.EqualTo(expected).Within(1e-11));
    }

    [Property(Replay = "11,13", MaxTest = 30)]
    public void The_mean_delay_from_an_empty_start_rises_to_the_steady_mean(PositiveInt seed)
    {
        var queue = new MM1(0.05 + seed.Get * 37 % 90 / 100.0);
        var (means, limit) = (queue.TransientMeans(60_000)!, queue.Mean!.Value);
        Assert.That(means[0], Is.Zero);
        Assert.That(means.Zip(means.Skip(1), (a, b) => b - a).Min(), Is.GreaterThan(-1e-10 * limit));
        Assert.That(means[^1], Is.EqualTo(limit).Within(1e-8).Percent);
    }

    // The one works from Daley's integral and the ladder heights, the other from the number in the system.
    [Property(Replay = "11,13", MaxTest = 30)]
    public void MMs_with_one_server_equals_MM1(PositiveInt seed, PositiveInt length)
    {
        var rho = 0.05 + seed.Get * 37 % 94 / 100.0;
        Assert.That(Summary(new MMs(1, rho, 2)), Is.EqualTo(Summary(new MM1(rho, 2))).Within(1e-8).Percent);

        double?[] Summary(MMs queue) =>
        [
            queue.Mean, queue.Tavc, queue.Autocorrelation(2), queue.MeanOfAverage(20 * length.Get),
            queue.StationaryVarianceOfAverage(20 * length.Get),
        ];
    }

    [TestCase(0.001)]
    [TestCase(0.5)]
    [TestCase(0.999)]
    [TestCase(0.99999)]
    public void The_integral_gives_the_closed_forms_at_lags_0_and_1(double rho)
    {
        var queue = new MM1(rho);
        var covariances = queue.Autocovariances(2);
        Assert.That(covariances[0], Is.EqualTo(queue.Variance).Within(1e-10).Percent);

        // Daley: 1 − ρ₁ = (1−ρ)²·2/((1+ρ)(2−ρ)), which is 2/9 at ρ = ½.
        Assert.That(queue.Autocorrelation(1),
            Is.EqualTo(1 - 2 * (1 - rho) * (1 - rho) / ((1 + rho) * (2 - rho))).Within(1e-13));
    }

    [Test]
    public void Truth_stays_accurate_at_rho_0999()
    {
        const int Length = 1_000_000_000;
        var queue = new MM1(0.999, Start: null);
        Assert.That(queue.VarianceOfAverage(Length) * Length,
            Is.EqualTo(queue.Tavc - queue.Gamma / Length).Within(1e-9).Percent);
        Assert.That(queue.Autocovariances(1_000_001)[^1] / queue.Variance,
            Is.EqualTo(queue.Autocorrelation(1_000_000)).Within(1e-12));
        Assert.That(new MM1(0.999).MeanOfAverage(20_000),
            Is.EqualTo(new MMs(1, 0.999).MeanOfAverage(20_000)).Within(1e-8).Percent);
    }

    // With one present, the first arrival finds them still there with probability ρ/(1+ρ), and then waits Exp(μ).
    [Test]
    public void The_first_delay_behind_one_customer_is_exponential_with_an_atom()
    {
        var queue = new MM1(0.5, Start: 1);
        Assert.That(queue.MeanOfAverage(1), Is.EqualTo(1 / 6.0).Within(1e-15));
        Assert.That(queue.VarianceOfAverage(1), Is.EqualTo(1 / 6.0 - 1 / 36.0).Within(1e-15));
        Assert.That(queue.TransientDistribution(1, 0.7), Is.EqualTo(1 - Math.Exp(-1.4) / 3).Within(1e-14));
    }

    [TestCase(1, 0.8, 0)]
    [TestCase(1, 0.3, 500)]
    [TestCase(3, 0.7, 40)]
    [TestCase(50, 0.8, 0)]
    [TestCase(2, 0.05, 9)]
    public void The_chain_has_reached_the_closed_forms_where_it_stops(int servers, double rho, int start)
    {
        var queue = new MMs(servers, rho, Start: start);
        var last = ArrivalChain.For(queue, int.MaxValue)!.Arrivals().TakeLast(2).ToArray();
        Assert.That(last[1].MeanDelay, Is.EqualTo(queue.Mean).Within(1e-8).Percent);
        Assert.That(last[1].VarianceOfSum - last[0].VarianceOfSum, Is.EqualTo(queue.Tavc).Within(1e-3).Percent);
    }

    [Test]
    public void Quantiles_mind_the_atom_at_zero()
    {
        var queue = new MM1(0.8);
        Assert.That(queue.Quantile(0.15), Is.Zero);
        Assert.That(queue.Quantile(0.9), Is.EqualTo(4 * Math.Log(8)).Within(1e-12));
        Assert.That(queue.Distribution(0), Is.EqualTo(0.2).Within(1e-15));
    }

    [Test]
    public void An_answer_that_would_take_minutes_is_unknown() =>
        Assert.That(new MM1(0.999).VarianceOfAverage(10_000_000), Is.Null);
}
