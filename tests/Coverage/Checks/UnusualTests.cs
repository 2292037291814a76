using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;

namespace SimOracle.Coverage.Checks;

/// <summary>Sound estimators that are none of ours.</summary>
[Parallelizable(ParallelScope.Children)]
public class UnusualTests
{
    private static readonly CheckOptions Options = new() { Threads = 1 };

    private static IEnumerable<string> Names => UnusualEstimators.All.Select(one => one.Name);

    /// <summary>The circular bootstrap gives the very answers of Bartlett's window on an unpadded FFT, so the two must
    /// share their warning.</summary>
    [TestCaseSource(nameof(Names)), Category("Long")]
    public void It_passes_with_a_range_that_is_near_the_truth(string name)
    {
        var result = Oracle.Check(UnusualEstimators.Named(name).Make(), Options);
        Assert.That(
            result.Checks.Where(check => check.Status > Status.Pass).Select(check => (check.Name, check.Status)),
            Is.EqualTo(name.Contains("circular") ? [("wrap", Status.Warn)] : Array.Empty<(string, Status)>()),
            result.ToString());
        Assert.That(result.ToString(), Does.Contain("In long runs its variance is").And.Not.Contain("FFT"));
    }

    [Test]
    public void Noise_is_a_note_and_the_comparisons_allow_for_it()
    {
        var options = Options with { Only = ["repeatable", "shift", "scale", "sign", "stuck"] };
        var bootstrap = UnusualEstimators.Named("a moving block");
        var result = Oracle.Check(bootstrap.Make(), options);
        Assert.That(result.Verdict, Is.EqualTo(Status.Pass), result.ToString());
        Assert.That(result.Notes, Has.One.Contains("draws random numbers"));
        var uncentred =
            bootstrap with { Function = (x, level) => [bootstrap.Function(x, level)[0] + Math.Abs(x[0][0]) / 1e6] };
        Assert.That(Oracle.Check(uncentred.Make(), options).ToString(), Does.Contain("fail shift"));
    }

    [Test]
    public void A_count_of_calls_is_not_taken_for_noise()
    {
        var calls = 0;
        var result = Oracle.Check(
            x => Plain.Batched(x) * (1 + 1e-6 * calls++), Returns.Tavc, Options with { Only = ["repeatable"] });
        Assert.That(result.ToString(), Does.Contain("fail repeatable").And.Contain("keeps state"));
    }

    [Test]
    public void Single_precision_is_a_note_while_rounding_the_input_explains_it()
    {
        var result = Oracle.Check(
            UnusualEstimators.Named("overlapping batch means in single").Make(),
                Options with { Only = ["shift", "scale"] });
        Assert.That(result.Verdict, Is.EqualTo(Status.Pass), result.ToString());
        Assert.That(result.Notes, Has.One.Contains("single precision"));
    }

    [Test]
    public void Batches_of_chains_are_not_taken_for_a_size_that_they_have_at_one_length([Values(10, 20)] int batches)
    {
        var pooled = Candidate.FromColumns(
            "pooled", (x, _) =>
                [UnusualEstimators.PooledBatches(x, batches)], new() { Returns = Returns.StandardError, Chains = 4 });
        var result = Oracle.Check(pooled, Options with { Only = ["answers", "identity"] });
        Assert.That((result.Verdict, result.Matches), Is.EqualTo((Status.Pass, (string?)null)), result.ToString());
    }

    /// <summary>A flat window to a lag of its own choosing gives Geyer's sum wherever the two stop at the same lag.
    /// </summary>
    [Test]
    public void A_window_that_now_and_then_agrees_with_Geyers_sum_is_not_recognised()
    {
        var result = Oracle.Check(
            x => Plain.Bartlett(x, Math.Min(x.Length - 1, 2 * (int)Math.Log10(x.Length) - 1), tapered: false),
                Returns.Tavc,
            Options with { Only = ["answers", "identity"] });
        Assert.That(result.Checks[1].Detail, Does.StartWith("It is none of"));
    }
}
