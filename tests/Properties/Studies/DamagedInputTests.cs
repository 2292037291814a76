using System.Text;
using System.Text.RegularExpressions;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Formats.StudyFiles;
using SimOracle.Formats.Views;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Checks.Examining;
using SimOracle.Harness.Checks.Gates;
using SimOracle.Harness.Studies;
using SimOracle.Workers;

namespace SimOracle.Properties.Studies;

/// <summary>Whatever is done to a valid input, its reader either accepts it or says what is wrong.</summary>
public partial class DamagedInputTests
{
    private static readonly string[] Junk =
    [
        "", "0", "-1", "1", "2", "0.5", "1e308", "1e-320", "1e999", "2147483647", "99999999999999999999", "NaN", "null",
        "true", "[]", "{}", "[[", "\"", "\"x\"", "=", ",", ":", "/", "\n", "\0", "é", "\\ud800", "\"\\ud800\"",
        "1979-05-27",
    ];

    [Test]
    public void Specs_of_scenarios() => AssertRobust(
        ScenarioSpecs.All, 3000, spec => ScenarioCatalog.All.Create(spec));

    [Test]
    public void Specs_of_estimators() => AssertRobust(
        EstimatorCatalog.All.Entries.SelectMany(entry =>
            entry.Keys.Select(key => $"{entry.Name}:{key.Name}={key.Default ?? "3"}")),
        5000, spec => EstimatorCatalog.All.Create(spec));

    [Test]
    public void Study_files() => AssertRobust(
        [Fixture("study.toml"), StudyFile.TextOf("law-batch-means")], 3000,
        text => StudyFile.Parse(text, "damaged.toml", new()));

    [Test]
    public void Results_of_studies() => AssertRobust([Fixture("study.json")], 1200, text =>
    {
        var result = Read<StudyResult>(text);
        Render(Reports.Of(result), Format.Text, Format.Csv);
        Render(Reports.Of(Gate.Compare(Read<StudyResult>(Fixture("study.json")), result)), Format.Junit);
    });

    [Test]
    public void Results_of_studies_as_pages() => AssertRobust(
        [Fixture("study.json")], 150, text => Render(Reports.Of(Read<StudyResult>(text)), Format.Html));

    [Test]
    public void Results_of_checks() => AssertRobust([Fixture("check.json")], 300, text =>
    {
        var result = Read<CheckResult>(text);
        Render(Reports.Of(result), Format.Text, Format.Junit);
        Render(Reports.Of(Gate.Compare(Read<CheckResult>(Fixture("check.json")), result)), Format.Text);
    });

    [Test]
    public void Shards() => AssertRobust([Fixture("shard.json")], 1200, text =>
        Render(Reports.Of(Merging.Merge([("damaged.json", Read<StudyState>(text))])), Format.Text, Format.Json));

    [Test]
    public void Replies_of_candidates([Values] Returns returns)
    {
        var (outcomes, data) = (new HashSet<bool>(), new[] { 1.0, 3, 2, 5, 4, 9, 7, 6 });
        foreach (var line in Damage(["@ok 0.5", "@ok 0.25 0.75", "@ok 2 1 1 2"], 2000))
        {
            var numbers = WireProtocol.After(WireProtocol.Ok, line) is { } text ? WireProtocol.Numbers(text) : null;
            var candidate = Candidate.From(line, (_, _) => numbers ?? [], new() { Returns = returns, Quantile = 0.5 });
            var reply = new Examination(candidate, new()).Ask(data);
            Assert.That(reply.IsAnswer ? reply.Sizes.All(size => !double.IsNaN(size)) : reply.Message.Length > 0, line);
            outcomes.Add(reply.IsAnswer);
        }
        Assert.That(outcomes, Has.Count.EqualTo(2));
    }

    internal static string Fixture(string name) =>
        File.ReadAllText(Repository.PathOf($"tests/Fixtures/format-1/{name}"));

    private static T Read<T>(string text) => (T)ResultFile.Parse(text, "damaged.json");

    private static void Render(Report report, params Format[] formats)
    {
        foreach (var format in formats)
            report.Render(format);
    }

    private static void AssertRobust(IEnumerable<string> samples, int count, Action<string> read)
    {
        var refused = 0;
        foreach (var text in Damage([.. samples], count))
        {
            try
            {
                read(text);
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Message, Has.Length.GreaterThan(10));
                refused++;
            }
            catch (Exception crash) when (crash is not AssertionException)
            {
                Assert.Fail($"{crash}\non:\n{text[..Math.Min(text.Length, 3000)]}");
            }
        }
        Assert.That(refused, Is.InRange(1, count - 1), "The damage should be neither harmless nor always fatal.");
    }

    /// <summary>Replaces a number or a word, or cuts, repeats or overwrites a stretch.</summary>
    private static IEnumerable<string> Damage(string[] samples, int count)
    {
        var random = new Random(1);
        for (var i = 0; i < count; i++)
        {
            var text = new StringBuilder(samples[random.Next(samples.Length)]);
            var (at, junk) = (random.Next(text.Length), Junk[random.Next(Junk.Length)]);
            var length = random.Next(Math.Min(40, text.Length - at) + 1);
            var tokens = Token().Matches(text.ToString());
            var token = tokens[random.Next(tokens.Count)];
            yield return (random.Next(8) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(at, text.ToString(at, length)),
                2 => text.Remove(at, text.Length - at),
                3 => text.Insert(at, junk),
                _ => text.Remove(token.Index, token.Length).Insert(token.Index, junk),
            }).ToString();
        }
    }

    [GeneratedRegex("\"[^\"]*\"|[-\\w.]+")]
    private static partial Regex Token();
}
