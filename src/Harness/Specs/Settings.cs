using System.Globalization;

namespace SimOracle.Harness.Specs;

/// <summary>Reads a spec's values by type, with the defaults of its catalog entry.</summary>
internal sealed class Settings(Spec spec, IReadOnlyList<Key> keys)
{
    /// <summary>Whether the user gave this key.</summary>
    public bool Has(string key) => spec[key] is not null;

    public string Text(string key) =>
        spec[key] ?? KeyNamed(key).Default ?? throw Error($"give {key}=...");

    public double Number(string key) => ParseNumber(key, Text(key));

    /// <summary>A whole number, which may be written as 1e6.</summary>
    public int Integer(string key)
    {
        var value = Number(key);
        return double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw Error($"{key} must be a whole number of at most {int.MaxValue}, not \"{Text(key)}\".");
    }

    /// <summary>A list written with slashes; empty if the key is absent and its default is empty.</summary>
    public double[] Numbers(string key) =>
        Text(key) is { Length: > 0 } text ? [.. text.Split('/').Select(item => ParseNumber(key, item))] : [];

    public T Choice<T>(string key, params (string Name, T Value)[] choices)
    {
        var text = Text(key);
        var index = Array.FindIndex(choices, choice => choice.Name == text);
        return index >= 0
            ? choices[index].Value
            : throw Error(Spelling.Unknown(key, text, choices.Select(choice => choice.Name)));
    }

    /// <summary>Refuses a spec that gives more than one of these keys.</summary>
    public void AtMostOne(params string[] alternatives)
    {
        if (alternatives.Count(Has) > 1)
            throw Error($"give only one of {string.Join(" and ", alternatives.Where(Has))}.");
    }

    /// <summary>The same settings, with another value for a key that was given.</summary>
    public Settings With(string key, string value) => new(
        spec with { Pairs = [.. spec.Pairs.Select(pair => pair.Key == key ? new(key, value) : pair)] }, keys);

    public InputException Error(string message) => new($"{spec.Name}: {message}");

    private double ParseNumber(string key, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw Error($"{key} must be a number, not \"{text}\" ({KeyNamed(key).Meaning}).");

    private Key KeyNamed(string name) => keys.Single(known => known.Name == name);
}
