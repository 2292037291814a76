using SimOracle.Estimators.Numerics;

namespace SimOracle.Properties.Estimators;

internal sealed class CriticalValueTests
{
    // By bisection on mpmath's incomplete beta function at 30 digits.
    [TestCase(0.95, 9, 2.2621571627982)]
    [TestCase(0.9, 1, 6.31375151467504)]
    [TestCase(0.9998, 1, 3183.0987571185)]
    [TestCase(0.9999999998, 9, 30.7373306649468)]
    [TestCase(0.9, 7.99, 1.85984979755017)]
    [TestCase(0.95, 0.3, 6582.03569940076)]
    [TestCase(0.01, 4, 0.0133338271923206)]
    [TestCase(0.99, 150.5, 2.60889103149309)]
    [TestCase(0.95, 300, 1.96790301126109)]
    [TestCase(0.999999, 5000, 4.89774207157951)]
    [TestCase(0.5, 2.5, 0.785013682992301)]
    [TestCase(0.999999999999, 30, 11.7220188868106)]
    [TestCase(0.95, double.PositiveInfinity, 1.95996398454005)]
    public void Students_quantile_is_right_in_the_centre_and_the_tails(double level, double df, double expected) =>
        Assert.That(CriticalValue.Student(level, df), Is.EqualTo(expected).Within(1e-8).Percent);

    [Test]
    public void The_quantile_inverts_the_tail_area_however_the_cache_is_filled()
    {
        for (var df = 0.5; df < 2000; df *= 1.03)
        {
            foreach (var level in new[] { 0.001, 0.5, 0.9, 0.95, 0.999, 1 - 1e-9 })
            {
                var tails = CriticalValue.Tails(CriticalValue.Student(level, df), df);
                Assert.That(tails, Is.EqualTo(1 - level).Within(1e-7).Percent, $"df {df}, level {level}");
            }
        }
    }

    [Test]
    public void A_level_outside_the_unit_interval_is_rejected([Values(0, 1, 95, double.NaN)] double level) =>
        Assert.That(() => CriticalValue.Student(level, 9), Throws.InstanceOf<ArgumentException>());
}
