using System.Text.Json.Nodes;
using SimOracle.Formats.Results;
using SimOracle.Formats.StudyFiles;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Gates;
using SimOracle.Harness.Studies;
using static SimOracle.Properties.Studies.DamagedInputTests;

namespace SimOracle.Properties.Studies;

/// <summary>The files in tests/Fixtures/format-1 were written by release 1.0, and must open whole in every later one.
/// Never regenerate them.</summary>
public class FormatOneTests
{
    [Test]
    public void A_result_file_opens_with_nothing_lost([Values("study.json", "check.json", "shard.json")] string name)
    {
        var written = ResultFile.Parse(Fixture(name), name) switch
        {
            StudyResult study => ResultFile.ToJson(study),
            CheckResult check => ResultFile.ToJson(check),
            var shard => ResultFile.ToJson((StudyState)shard),
        };
        Assert.That(JsonNode.DeepEquals(JsonNode.Parse(written), JsonNode.Parse(Fixture(name))), written);
    }

    [Test]
    public void The_study_file_still_gives_its_result()
    {
        var result = StudyFile.Parse(Fixture("study.toml"), "study.toml", new()).Study.Run();
        var saved = (StudyResult)ResultFile.Parse(Fixture("study.json"), "study.json");
        Assert.That(Gate.Compare(saved, result).Verdict, Is.EqualTo(Change.Unchanged));
    }

    [Test]
    public void A_later_format_is_refused_by_number() => Assert.That(
        () => ResultFile.Parse(Fixture("study.json").Replace("\"format\": 1", "\"format\": 2"), "new.json"),
        Throws.TypeOf<InputException>().With.Message.Contains("has format 2"));

    [TestCase("trials = 40", "trails = 40", "line 9: unknown key \"trails\". Did you mean \"trials\"?")]
    [TestCase("batches = [2, 4]", "batchs = [2, 4]", "line 6: unknown key \"batchs\". Did you mean \"batches\"?")]
    [TestCase("\"ar1:phi=0.5\"", "\"ar1:phi=5\"", "line 5: ar1:")]
    [TestCase("\"bias\"", "\"bais\"", "Did you mean \"bias\"?")]
    [TestCase("value = 0.8", "value = [0.8, 0.9]", "2 value(s) for 1 row(s)")]
    public void A_mistake_in_a_study_file_is_named_with_its_line(string right, string wrong, string message) =>
        Assert.That(
            () => StudyFile.Parse(Fixture("study.toml").Replace(right, wrong), "study.toml", new()),
            Throws.TypeOf<InputException>().With.Message.Contains(message));
}
