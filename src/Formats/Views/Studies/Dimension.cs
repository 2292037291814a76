using SimOracle.Formats.Documents;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>Something that can run down or across a table, and the value that it has for each entry.</summary>
internal sealed record Dimension(string Name, Func<TableEntry, string> Of)
{
    public const string Scenario = "scenario", Estimator = "estimator", Length = "length", Level = "level";

    public static Dimension Measure { get; } = new("measure", entry => entry.Kind.Title);

    public static Dimension Part { get; } = new("", entry => entry.Title);

    /// <summary>Whether a value such as 20 means nothing without the dimension's name.</summary>
    public bool NeedsName => Name is not (Scenario or Estimator or "measure" or "");

    /// <summary>The dimensions that together tell rows apart, outermost first. A key of the specs that is among
    /// <paramref name="keys"/> is one of them, and is then left out of the spec that it came from.</summary>
    public static List<Dimension> All(IReadOnlyList<StudyRow> rows, IEnumerable<string> keys)
    {
        var scenarios = Specs(rows.Select(row => row.Scenario));
        var estimators = Specs(rows.Select(row => row.Estimator));
        var ofScenario = keys.Where(key => scenarios.Values.Any(spec => spec[key] is not null)).Distinct().ToList();
        var ofEstimator = keys.Except(ofScenario).Where(key => estimators.Values.Any(spec => spec[key] is not null))
            .ToList();
        return
        [
            new(Scenario, entry => entry.Row.ScenarioLabel ?? RowText.Without(entry.Row.Scenario, ofScenario)),
            .. ofScenario.Select(key => new Dimension(key, entry => scenarios[entry.Row.Scenario][key] ?? "")),
            new(Length, entry => Digits.Count(entry.Row.Length)),
            new(Estimator, entry => entry.Row.Label ?? RowText.Without(entry.Row.Estimator, ofEstimator)),
            .. ofEstimator.Select(key => new Dimension(key, entry => estimators[entry.Row.Estimator][key] ?? "")),
            new(Level, entry => Digits.Given(entry.Row.Level)),
        ];
    }

    /// <summary>The keys that make a grid: every spec has them, and not all with the same value.</summary>
    public static IEnumerable<string> GridKeys(IEnumerable<string> names)
    {
        var specs = Specs(names).Values;
        return specs.First().Pairs.Select(pair => pair.Key).Where(key =>
            specs.All(spec => spec[key] is not null) && specs.DistinctBy(spec => spec[key]).Count() > 1);
    }

    public int Count(IEnumerable<TableEntry> entries) => entries.Select(Of).Distinct().Count();

    public string Named(TableEntry entry) => NeedsName && Of(entry).Length > 0 ? $"{Name} {Of(entry)}" : Of(entry);

    private static Dictionary<string, Spec> Specs(IEnumerable<string> names) =>
        names.Distinct().ToDictionary(name => name, RowText.AsSpec);
}
