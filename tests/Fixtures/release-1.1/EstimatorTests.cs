// Tests that a project with a reference to SimOracle.Harness could have. Nothing but the attributes and the
// assertions is particular to NUnit.
using NUnit.Framework;
using SimOracle.Harness;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Studies;

public class EstimatorTests
{
    [Test]
    public void Our_standard_error_is_sound() =>
        Oracle.Check(x => StandardError(x, (int)Math.Sqrt(x.Length)), Returns.StandardError).ThrowIfFailed();

    [Test]
    public void Without_batches_it_is_not() =>
        Assert.That(Oracle.Check(x => StandardError(x, 1), Returns.StandardError).Verdict, Is.EqualTo(Status.Fail));

    [Test]
    public void Longer_batches_cover_better_on_a_queue()
    {
        var rows = new Study
        {
            Scenarios = [NamedScenario.Parse("mm1:rho=0.8")],
            Estimators =
            [
                Candidate.From("short", x => StandardError(x, 20), Returns.StandardError),
                Candidate.From("long", x => StandardError(x, 500), Returns.StandardError),
            ],
            Lengths = [10_000],
            Trials = 1000,
        }.Run().Rows;
        Assert.That(rows[1].Measures["coverage"].Value, Is.GreaterThan(rows[0].Measures["coverage"].Value));
    }

    private static double StandardError(double[] x, int size)
    {
        var means = x.Chunk(size).Take(x.Length / size).Select(batch => batch.Average()).ToArray();
        var centre = means.Average();
        return Math.Sqrt(size * means.Sum(mean => Math.Pow(mean - centre, 2)) / (means.Length - 1) / x.Length);
    }
}
