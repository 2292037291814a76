using SimOracle.Harness.Specs;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Composite;

namespace SimOracle.Harness.Catalogs.Scenarios;

/// <summary>The keys that make any scenario's chains disagree.</summary>
internal static class UnmixedKeys
{
    private static readonly string[] Oddities = ["shift", "rescale", "drift", "stuck"];

    /// <summary>Each of these may be a list, whose items the chains take in turn.</summary>
    private static readonly string[] Starts = ["start", "offset"];

    private static readonly Key[] Keys =
    [
        new("shift", null, "an odd chain: what is added to its values"),
        new("rescale", null, "what its distances from the mean are multiplied by"),
        new("drift", null, "what it gains at each step"),
        new("stuck", null, "how many of its values in a row are equal"),
        new("stuck-from", "1", "the first of them"),
        new("chain", "1", "which chain is odd, or all"),
    ];

    public static Entry<Scenario> AddTo(Entry<Scenario> entry) =>
        entry with { Keys = [.. entry.Keys, .. Keys], Create = s => WithOddChain(Dispersed(entry.Create, s), s) };

    private static Scenario Dispersed(Func<Settings, Scenario> create, Settings s)
    {
        var lists = Starts.Where(s.Has).ToDictionary(key => key, key => s.Text(key).Split('/'));
        var count = lists.Values.Select(items => items.Length).DefaultIfEmpty(1).Max();
        if (count == 1)
            return create(s);
        if (lists.Values.Any(items => items.Length != 1 && items.Length != count))
            throw s.Error("the lists of start and offset must be equally long.");
        Settings ForChain(int i) =>
            lists.Aggregate(s, (each, list) => each.With(list.Key, list.Value[i % list.Value.Length]));
        return new DispersedScenario([.. Enumerable.Range(0, count).Select(i => create(ForChain(i)))]);
    }

    private static Scenario WithOddChain(Scenario scenario, Settings s)
    {
        if (s.Has("stuck-from") && !s.Has("stuck"))
            throw s.Error("stuck-from has a meaning only with stuck.");
        if (s.Has("chain") && !Oddities.Any(s.Has))
            throw s.Error("chain has a meaning only with shift, rescale, drift or stuck.");
        if (!Oddities.Any(s.Has))
            return scenario;
        double Number(string key, double usual) => s.Has(key) ? s.Number(key) : usual;
        int Count(string key) => s.Integer(key) >= 1 ? s.Integer(key) : throw s.Error($"{key} must be at least 1.");
        return new OddChainScenario(scenario, new()
        {
            Chain = s.Text("chain") == "all" ? null : Count("chain"),
            Rescale = Number("rescale", 1),
            Shift = Number("shift", 0),
            Drift = Number("drift", 0),
            Stuck = (Count("stuck-from"), s.Has("stuck") ? Count("stuck") : 0),
        });
    }
}
