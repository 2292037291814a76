using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Formats.Views;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Gates;

namespace SimOracle.Coverage.Checks;

/// <summary>The question and the depth fix what is done. The clock and the threads do not.</summary>
[Parallelizable(ParallelScope.Children)]
public class PlanTests
{
    private static readonly CheckOptions Quick = new() { Depth = Depth.Quick, Threads = 1 };

    /// <summary>At 80 ms for 10,000 values, the longest runs take over half a second each.</summary>
    [Test, Category("Long")]
    public void A_slow_candidate_gets_the_result_file_of_a_fast_one()
    {
        static CheckResult Check(double millisecondsPerValue) => Oracle.Check(
            x =>
            {
                Thread.Sleep(TimeSpan.FromMilliseconds(millisecondsPerValue * x.Length));
                return Plain.Batched(x, size: 100);
            },
            Returns.Tavc, Quick with { Only = ["answers", "shift", "consistency"] });
        var slow = Check(0.008);
        Assert.That(slow.Verdict, Is.EqualTo(Status.Fail));
        Assert.That(ResultFile.ToJson(slow), Is.EqualTo(ResultFile.ToJson(Check(0))));
    }

    [Test]
    public void Another_thread_count_gives_the_same_result_file()
    {
        static string On(int threads) =>
            ResultFile.ToJson(Oracle.Check(Candidate.Parse("lugsail"), Quick with { Threads = threads }));
        Assert.That(On(3), Is.EqualTo(On(1)).And.Contain("\"plan\": [\n    \"answers\","));
    }

    [Test]
    public void A_check_that_its_budget_cuts_short_does_not_pass_and_cannot_be_gated()
    {
        var options = Quick with { Only = ["answers", "scale", "bias"] };
        var budget = TimeSpan.FromMilliseconds(50);
        double Slow(double[] x)
        {
            Thread.Sleep(budget);
            return Plain.Batched(x);
        }
        var result = Oracle.Check(Slow, Returns.Tavc, options with { Budget = budget });
        var reopened = (CheckResult)ResultFile.Parse(ResultFile.ToJson(result), "cut.json");
        Assert.That((result.Verdict, reopened.Verdict), Is.EqualTo((Status.Skip, Status.Skip)));
        Assert.That(result.ThrowIfFailed, Throws.TypeOf<CheckFailedException>().With.Message.Contains("scale, bias"));
        Assert.That(Reports.Of(result).Render(Format.Text), Does.Contain("INCOMPLETE").And.Contain("budget of 0.05 s"));
        var whole = Oracle.Check(x => Plain.Batched(x), Returns.Tavc, options);
        Assert.That(Gate.Compare(whole, result).Verdict, Is.EqualTo(Change.Unknown));
        Assert.That(Gate.Compare(result, result).Verdict, Is.EqualTo(Change.Unknown));
    }

    [Test]
    public void A_result_in_which_nothing_was_checked_does_not_pass() => Assert.That(
        Oracle.Check(Candidate.Parse("rhat"), Quick with { Only = ["identity"] }).Verdict, Is.EqualTo(Status.Skip));

    [Test]
    public void Each_check_is_in_the_list_and_needs_only_checks_before_it()
    {
        var all = AllChecks.InOrder;
        var types = typeof(AllChecks).Assembly.GetTypes().Where(type => type.BaseType == all[0].GetType().BaseType);
        Assert.That(all.Select(check => check.GetType()), Is.EquivalentTo(types));
        foreach (var (place, check) in all.Index())
        {
            Assert.That(
                check.Needs.SelectMany(need => need.Checks), Is.SubsetOf(all.Take(place).Select(one => one.Name)));
        }
    }
}
