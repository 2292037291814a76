using SimOracle.Formats.StudyFiles;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Studies;

namespace SimOracle.Properties.Studies;

/// <summary>How the options that state a question reach built-in methods and study files.</summary>
public class QuestionTests
{
    [Test]
    public void A_source_gives_a_built_in_the_same_precision_unless_it_names_its_own()
    {
        static double PrecisionOf(string spec, CandidateOptions options) =>
            Candidate.InGroup(spec, options).Method.Given.Stopping!.Precision.Value;
        Assert.That(PrecisionOf("sequential-skart", new()), Is.EqualTo(0.1));
        Assert.That(PrecisionOf("sequential-skart", new() { Given = Given.Source }), Is.EqualTo(0.075));
        Assert.That(PrecisionOf("sequential-skart", new() { Precision = 0.02 }), Is.EqualTo(0.02));
        Assert.That(PrecisionOf("sequential-skart:relative=0.3", new() { Precision = 0.02 }), Is.EqualTo(0.3));
        Assert.That(PrecisionOf("sequential-skart:absolute=3", new() { Precision = 0.02 }), Is.EqualTo(3));
    }

    [Test]
    public void The_number_of_chains_is_not_taken_for_the_runs_of_each_system() => Assert.That(
        () => Candidate.Parse("welch-t", new() { Chains = 4 }),
        Throws.TypeOf<InputException>().With.Message.Contains("does not apply"));

    [Test]
    public void A_source_and_its_delegate_go_together()
    {
        var options = new CandidateOptions { Returns = Returns.Interval, Given = Given.Source };
        Assert.Throws<InputException>(() => Candidate.From("f", (x, _) => x, options));
        Assert.Throws<InputException>(
            () => Candidate.FromSource("f", (draw, _, _) => draw(2), options with { Given = Given.Timed }));
    }

    [Test]
    public void A_study_file_states_each_estimators_question()
    {
        var estimators = Read(
            """
            { spec = "exec:a", returns = "interval", chains = 2 },
            { spec = "exec:a", returns = "interval", chains = 4 },
            { spec = "exec:b", returns = "interval", given = "source", precision = 0.05, cap = 50 },
            { spec = "replications", chains = 3 }
            """).Estimators;
        Assert.That(
            estimators.Select(estimator => estimator.Question),
            Is.EqualTo(["chains=2", "chains=4", "given=source,precision=0.05,cap=50", "chains=3"]));
        Assert.That(estimators.Select(estimator => estimator.Method.Given.Runs), Is.EqualTo([2, 4, 1, 3]));
    }

    [Test]
    public void A_key_in_braces_or_of_a_built_in_still_makes_a_grid()
    {
        var estimators = Read(
            """
            { spec = "exec:a {chains}", returns = "interval", chains = [2, 4] },
            { spec = "replications", runs = [5, 6] }
            """).Estimators;
        Assert.That(
            estimators.Select(estimator => (estimator.Name, estimator.Method.Given.Runs)),
            Is.EqualTo([("exec:a 2", 1), ("exec:a 4", 1), ("replications:runs=5", 5), ("replications:runs=6", 6)]));
    }

    [Test]
    public void A_key_that_does_not_apply_is_refused_with_its_line() => Assert.That(
        () => Read("""{ spec = "iid", chains = 3 }"""),
        Throws.TypeOf<InputException>().With.Message.Contains("line 5").And.Message.Contains("does not apply"));

    private static Study Read(string estimators) => StudyFile.Parse(
        $"scenarios = [\"normal\"]\nlengths = [10]\ntrials = 1\nestimators = [\n{estimators}\n]", "s.toml",
        new() { Protocol = Protocol.Lines }).Study;
}
