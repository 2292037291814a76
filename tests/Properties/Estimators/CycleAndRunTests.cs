using MathNet.Numerics.Statistics;
using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Regenerative;
using SimOracle.Estimators.Replications;
using SimOracle.Estimators.Sequential;

namespace SimOracle.Properties.Estimators;

/// <summary>Regenerative, replicated and sequential methods against their textbook formulas.</summary>
internal sealed class CycleAndRunTests
{
    private const double Z = 1.6448536269514722;
    private static readonly double[] Delays = Data.Of("mm1:rho=0.6", 600);
    private static readonly int[] Starts = [.. Enumerable.Range(0, Delays.Length).Where(i => Delays[i] == 0)];
    private static readonly double[] Y = [.. Starts.Zip(Starts.Skip(1), (a, b) => Delays[a..b].Sum())];
    private static readonly double[] T = [.. Starts.Zip(Starts.Skip(1), (a, b) => (double)b - a)];

    [Test]
    public void The_classical_Beale_and_Tin_ratios_are_as_defined()
    {
        double n = Y.Length, y = Y.Average(), t = T.Average(), r = y / t, s12 = Y.Covariance(T), s22 = T.Variance();
        var half = Z * Math.Sqrt((Y.Variance() - 2 * r * s12 + r * r * s22) / n) / t;
        double[] expected =
            [r, r * (1 + s12 / (n * y * t)) / (1 + s22 / (n * t * t)), r * (1 + (s12 / (y * t) - s22 / (t * t)) / n)];
        var intervals = Enum.GetValues<RatioCorrection>().Select(kind => On(new RegenerativeRatio(kind))).ToArray();
        Assert.That(intervals.Select(interval => interval.Estimate), Is.EqualTo(expected).Within(1e-12));
        Assert.That(intervals.Select(interval => interval.HalfWidth), Is.All.EqualTo(half).Within(1e-12));
    }

    [Test]
    public void The_jackknife_averages_its_pseudovalues()
    {
        var n = Y.Length;
        double[] pseudo = [.. Y.Zip(T, (y, t) => n * Y.Sum() / T.Sum() - (n - 1) * (Y.Sum() - y) / (T.Sum() - t))];
        AssertSame(On(new JackknifedRatio()), new Iid().Estimate(pseudo).At(0.9));
    }

    [Test]
    public void Fiellers_ends_solve_his_equation()
    {
        var interval = On(new Fieller());
        Assert.That(interval.Lower, Is.LessThan(interval.Upper));
        foreach (var theta in new[] { interval.Lower, interval.Upper })
        {
            var residuals = Y.Zip(T, (y, t) => y - theta * t).ToArray();
            Assert.That(
                Y.Length * Math.Pow(residuals.Average(), 2), Is.EqualTo(Z * Z * residuals.Variance()).Within(1e-9));
        }
    }

    [Test]
    public void An_unbounded_Fieller_interval_is_refused() => Assert.That(
        () => new Fieller().Estimate(new(Delays, [0, 1, 2, 500]), 0.9),
            Throws.Exception.With.Message.Contains("unbounded"));

    [Test]
    public void Grouped_cycles_give_the_t_or_the_sign_interval_of_their_ratios()
    {
        var size = Y.Length / 10;
        double[] ratios = [.. Y.Chunk(size).Zip(T.Chunk(size), (y, t) => y.Sum() / t.Sum()).Take(10).Order()];
        AssertSame(On(new GroupedCycles()), new Iid().Estimate(ratios).At(0.9));
        // P(Binomial(10, ½) ≤ 1) = 0.011 and P(≤ 2) = 0.055, so the ends have ranks 2 and 9.
        AssertSame(On(new GroupedCycles(SignTest: true)), new(ratios[4], ratios[1], ratios[8]));
    }

    [Test]
    public void The_regression_adjusted_ratio_averages_the_groups_intercepts()
    {
        var size = Y.Length / 12 * 4;
        double Intercept(int group) => MathNet.Numerics.Fit.Line([1, 2, 4], [.. new[] { 1, 2, 4 }.Select(cuts =>
            Y.Chunk(size / cuts).Zip(T.Chunk(size / cuts), (y, t) => y.Sum() / t.Sum()).Skip(group * cuts).Take(cuts)
                .Average())]).A;
        AssertSame(
            On(new RegressionAdjustedRatio(3)), new Iid().Estimate([Intercept(0), Intercept(1), Intercept(2)]).At(0.9));
    }

    [Test]
    public void Durations_weigh_a_cycles_values() => Assert.That(
        new RegenerativeRatio().Estimate(new([0, 3, 0, 6, 0], [0, 2, 4], [1, 2, 3, 4, 9]), 0.9).Estimate,
            Is.EqualTo(3));

    [Test]
    public void Meketon_and_Heidelberger_finish_the_cycle_in_progress()
    {
        var horizon = Enumerable.Range(300, 100).First(i => Delays[i] > 0);
        var last = Array.FindIndex(Starts, start => start > horizon);
        var stopped = new MeketonHeidelberger().Run(new Data(Delays, Starts), horizon, 0.9);
        Assert.That(stopped.Used, Is.EqualTo(Starts[last]));
        Assert.That(stopped.Interval.Estimate, Is.EqualTo(Delays[..Starts[last]].Average()).Within(1e-12));
    }

    [Test]
    public void On_cycles_of_one_zero_the_bounded_interval_is_Clopper_and_Pearsons()
    {
        var interval = new BoundedCycles(0, 1, 1).Estimate(new(new double[20], [.. Enumerable.Range(0, 21)]), 0.9);
        AssertSame(interval, new(0, 0, 1 - Math.Pow(0.05, 1 / 20.0)));
    }

    [Test]
    public void A_cycle_beyond_its_stated_bound_is_refused() => Assert.That(
        () => On(new BoundedCycles(0, 100, 2)), Throws.Exception.With.Message.Contains("length"));

    [Test]
    public void Entering_a_single_state_is_true_regeneration() => AssertSame(
        new ApproximateRegeneration(0, 0).Estimate(Delays, 0.9),
        new JackknifedRatio().Estimate(new(Delays, [.. Starts.Where(i => i > 0 && Delays[i - 1] > 0)]), 0.9));

    [Test]
    public void Laws_ten_replications_give_his_interval()
    {
        var interval = Replicated(1.051, 6.438, 2.646, 0.805, 1.505, 0.546, 2.281, 2.822, 0.414, 1.307).At(0.9);
        Assert.That(
            new[] { interval.Estimate, interval.HalfWidth }, Is.EqualTo(new[] { 1.982, 1.032 }).Within(0.00051));
    }

    [Test]
    public void Goldsmans_five_replications_give_his_interval()
    {
        var interval = Replicated(3.2, 4.3, 5.1, 4.2, 4.6).At(0.95);
        Assert.That(new[] { interval.Lower, interval.Upper }, Is.EqualTo(new[] { 3.41, 5.15 }).Within(0.005));
    }

    [Test]
    public void The_runs_needed_are_the_first_count_whose_half_width_suffices()
    {
        var pilot = Replicated(3.2, 4.3, 5.1, 4.2, 4.6);
        var first = Enumerable.Range(5, 1000).First(n =>
            (pilot with { DegreesOfFreedom = n - 1, Extent = n }).At(0.95).HalfWidth <= 0.214);
        Assert.That(Precision.Absolute(0.214).RunsNeeded(pilot, 0.95), Is.EqualTo(first));
        Assert.That(Precision.Relative(0.05).RunsNeeded(pilot, 0.95), Is.EqualTo(first));
    }

    [Test]
    public void Sequential_replications_stop_at_the_first_count_that_meets_their_rule()
    {
        var x = Data.Of("exponential", 2000);
        var counts = Enumerable.Range(10, 1990);
        var relative = counts.First(n =>
            new Iid().Estimate(x.AsSpan(0, n)).At(0.9) is var i && i.HalfWidth / i.Estimate <= 0.1 / 1.1);
        var absolute = counts.First(n => Z * Math.Sqrt((x.Take(n).Variance() + 1.0 / n) / n) <= 0.1);
        Assert.That(new SequentialReplications(Precision.Relative(0.1)).Run(new RecordedSource(x), 0.9).Used,
            Is.EqualTo(relative));
        Assert.That(new SequentialReplications(Precision.Absolute(0.1)).Run(new RecordedSource(x), 0.9).Used,
            Is.EqualTo(absolute));
    }

    [Test]
    public void A_sequential_procedure_stops_at_its_cap_and_says_so(
        [Values("law-carson", "sequential-heidelberger-welch", "sequential-skart", "sequential-regenerative",
            "sequential-replications", "asap3", "sbatch", "wassp", "sequential-fishman",
            "sequential-kleijnen")] string name)
    {
        var x = Data.Of("ar1:phi=-0.2", 20_000);
        try
        {
            Assert.That(Data.Answer($"{name}:absolute=1e-6,cap=6000", x).Used, Is.EqualTo((6000L, true)));
        }
        catch (CannotEstimateException refusal)
        {
            Assert.That(refusal.Message, Does.Contain("cap of 6000"));
        }
    }

    private static TavcEstimate Replicated(params double[] means) =>
        new ReplicationDeletion(1).Estimate([.. means.Select(mean => new[] { 99, mean - 1, mean + 1 })]);

    private static Interval On(ICycleEstimator estimator) => estimator.Estimate(new(Delays, Starts), 0.9);

    private static void AssertSame(Interval actual, Interval expected) => Assert.That(
        new[] { actual.Estimate, actual.Lower, actual.Upper },
        Is.EqualTo(new[] { expected.Estimate, expected.Lower, expected.Upper }).Within(1e-10));
}
