namespace SimOracle.Harness.Specs;

/// <summary>A key of a spec. Its default is null where there is none.</summary>
internal sealed record Key(string Name, string? Default, string Meaning);

/// <summary>One named thing that a spec can make, with what <c>list</c> says of it.</summary>
internal sealed record Entry<T>(string Name, string Summary, IReadOnlyList<Key> Keys, Func<Settings, T> Create)
{
    /// <summary>The settings under which other software knows the same method, plainest first. Null if nobody's code
    /// is compared with it.</summary>
    public IReadOnlyList<string>? Variants { get; init; }

    /// <summary>If it is given a batching, the other settings that go with any batching.</summary>
    public IReadOnlyList<string>? BatchConventions { get; init; }

    /// <summary>The weaknesses that belong to the method.</summary>
    public Weakness Limits { get; init; } = Weakness.Usual;

    /// <summary>Known with any choice of one setting from each list. An empty setting is the default.</summary>
    public Entry<T> KnownAs(params string[][] choices) => this with
    {
        Variants = [.. Variants ?? [], .. Spec.Combinations([""], choices)],
    };

    public Entry<T> Batched(params string[] conventions) => this with { BatchConventions = ["", .. conventions] };

    public Entry<T> LimitedBy(Weakness limits) => this with { Limits = limits };
}

/// <summary>Related entries, listed under one heading.</summary>
internal sealed record Family<T>(string Name, IReadOnlyList<Entry<T>> Entries);

/// <summary>Turns specs into scenarios or estimators.</summary>
internal sealed class Catalog<T>(string noun, IReadOnlyList<Family<T>> families)
{
    public IReadOnlyList<Family<T>> Families => families;

    public IEnumerable<Entry<T>> Entries => families.SelectMany(family => family.Entries);

    public Entry<T> Find(string name) => Entries.FirstOrDefault(entry => entry.Name == name)
        ?? throw new InputException(Spelling.Unknown(noun, name, Entries.Select(entry => entry.Name)));

    public T Create(string text)
    {
        var spec = Spec.Parse(text);
        var entry = Find(spec.Name);
        var settings = new Settings(spec, entry.Keys);
        foreach (var (key, _) in spec.Pairs)
        {
            if (!entry.Keys.Any(known => known.Name == key))
                throw settings.Error(Spelling.Unknown("key", key, entry.Keys.Select(known => known.Name)));
        }
        try
        {
            return entry.Create(settings);
        }
        catch (ArgumentException bad)
        {
            throw settings.Error(InputException.From(bad).Message);
        }
    }
}
