namespace SimOracle.Harness.Specs;

/// <summary>A name and its settings, as written: <c>name</c> or <c>name:key=value,key=value</c>.</summary>
internal sealed record Spec(string Name, IReadOnlyList<KeyValuePair<string, string>> Pairs)
{
    public string? this[string key] => Pairs.FirstOrDefault(pair => pair.Key == key).Value;

    public static Spec Parse(string text)
    {
        var parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        if (parts[0].Length == 0)
            throw new InputException($"\"{text}\" has no name. Write name or name:key=value,key=value.");
        var pairs = new List<KeyValuePair<string, string>>();
        foreach (var setting in parts is [_, { Length: > 0 } settings] ? settings.Split(',') : [])
        {
            var sides = setting.Split('=', 2, StringSplitOptions.TrimEntries);
            if (sides is not [{ Length: > 0 } key, { Length: > 0 } value])
            {
                throw new InputException(
                    $"{parts[0]}: \"{setting}\" is not key=value. Write decimals with a point, and lists with /.");
            }
            if (pairs.Exists(pair => pair.Key == key))
                throw new InputException($"{parts[0]}: \"{key}\" is given twice.");
            pairs.Add(new(key, value));
        }
        return new(parts[0], pairs);
    }

    /// <summary>The text of a spec with one more <c>key=value</c>. An empty setting adds nothing.</summary>
    public static string With(string spec, string setting) =>
        setting.Length == 0 ? spec : $"{spec}{(spec.Contains(':') ? ',' : ':')}{setting}";

    /// <summary>Settings, each extended by every choice of one setting from each list.</summary>
    public static IEnumerable<string> Combinations(IEnumerable<string> start, params string[][] choices) =>
        choices.Aggregate(start, (before, settings) =>
            from setting in settings from one in before select $"{one},{setting}".Trim(','));

    public override string ToString() =>
        Pairs.Count == 0 ? Name : $"{Name}:{string.Join(',', Pairs.Select(pair => $"{pair.Key}={pair.Value}"))}";
}
