using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SimOracle.Harness.Catalogs;

namespace SimOracle.Coverage.Scenarios;

/// <summary>A seed's data is promised for good, on every processor. Other tests show that the data is right; this one
/// shows that it has not moved. A new scenario adds a line to the file, and no line there may ever change.</summary>
public class SeedTests
{
    private static readonly string[] Recorded =
        File.ReadAllLines(Repository.PathOf("tests/Coverage/Scenarios/seeds.txt"));

    private static IEnumerable<string> Names => ScenarioCatalog.All.Entries.Select(entry => entry.Name);

    /// <summary>The same promise in a form that a person can compare with the output of generate.</summary>
    [TestCaseSource(nameof(Names))]
    public void The_first_values_at_seed_1_are_those_released(string name)
    {
        var values = ScenarioCatalog.All.Create(name).Sample(6).Values.ToArray();
        Assert.That(
            File.ReadAllLines(Repository.PathOf("tests/Fixtures/first-values.txt")),
            Does.Contain($"{name} {string.Join(' ', values.Select(x => FormattableString.Invariant($"{x}")))}"));
    }

    [TestCaseSource(typeof(ScenarioSpecs), nameof(ScenarioSpecs.All))]
    public void A_seed_gives_the_bits_that_it_gave_when_released(string spec)
    {
        var scenario = ScenarioCatalog.All.Create(spec);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (var trial = 1; trial <= 8; trial++)
        {
            var run = scenario.Sample(1501, seed: 1, trial);
            for (var i = 0; i < run.OutputCount; i++)
                hash.AppendData(MemoryMarshal.AsBytes(run.Output(i)));
            hash.AppendData(MemoryMarshal.AsBytes(run.Durations));
            hash.AppendData(MemoryMarshal.AsBytes(run.CycleStarts));
        }
        Assert.That($"{Convert.ToHexStringLower(hash.GetHashAndReset())[..16]} {spec}", Is.AnyOf(Recorded));
    }
}
