using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SimOracle.Formats.StudyFiles;

/// <summary>A value in a TOML file, which knows its line.</summary>
/// <remarks>Built from Tomlyn's syntax tree, because its object model drops lines and ignores misspelt keys.</remarks>
internal sealed record Toml(object Value, string Key, string File, int Line)
{
    public string Text => Value as string ?? throw Error($"{Key} must be text in quotes.");

    public bool IsTrue => Value as bool? ?? throw Error($"{Key} must be true or false.");

    public double Number => Value switch
    {
        long whole => whole,
        double real when double.IsFinite(real) => real,
        _ => throw Error($"{Key} must be a number."),
    };

    /// <summary>A number or text, as it would stand in a spec.</summary>
    public string Word => Value switch
    {
        bool flag => flag ? "true" : "false",
        string or long or double => Convert.ToString(Value, CultureInfo.InvariantCulture)!,
        _ => throw Error($"{Key} must be a number or text. Write a list-valued parameter as \"0.5/0.2\"."),
    };

    /// <summary>The items of a list; a single value counts as a list of one.</summary>
    public IReadOnlyList<Toml> Items => Value as List<Toml> ?? [this];

    public OrderedDictionary<string, Toml> Table =>
        Value as OrderedDictionary<string, Toml> ?? throw Error($"{Key} must be a table.");

    public Toml this[string key] => Find(key) ?? throw Error($"{Key} needs \"{key}\".");

    public static Toml Parse(string text, string file)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, file, validate: true);
        }
        catch (Exception error) when (error is TomlException or InvalidOperationException or ArgumentException)
        {
            throw new InputException($"{file} is not valid TOML: {error.Message}");
        }
        if (document.HasErrors)
        {
            var first = document.Diagnostics.First(message => message.Kind == DiagnosticMessageKind.Error);
            throw new InputException($"{file}, line {first.Span.Start.Line + 1}: {first.Message}");
        }
        var root = TableOf(document.KeyValues, "the study", file, 1);
        foreach (var section in document.Tables)
        {
            var table =
                TableOf(section.Items, string.Join('.', NamesOf(section.Name!)), file, section.Span.Start.Line + 1);
            root.Table.TryAdd(table.Key, table with { Value = new List<Toml>() });
            (root[table.Key].Value as List<Toml> ?? throw table.Error($"{table.Key} is given twice.")).Add(table);
        }
        return root;
    }

    public Toml? Find(string key) => Table.GetValueOrDefault(key);

    public IReadOnlyList<Toml> ItemsOf(string key) => Find(key)?.Items ?? [];

    public long Integer(long least, long most)
    {
        var value = Value as long?;
        if (value is null && double.IsInteger(Number) && Math.Abs(Number) < 1e18)
            value = (long)Number;
        return value >= least && value <= most
            ? value.Value
            : throw Error($"{Key} must be a whole number from {least} to {most}.");
    }

    public T Choice<T>(string noun)
        where T : struct, Enum => Use(() => Names.Parse<T>(Text, noun));

    /// <summary>Refuses a table with a key that is not among these.</summary>
    public void Allow(params IEnumerable<string> keys)
    {
        if (Table.Values.FirstOrDefault(member => !keys.Contains(member.Key)) is { } stray)
            throw stray.Error(Spelling.Unknown("key", stray.Key, keys));
    }

    /// <summary>Does some work with this value, adding its line to any complaint.</summary>
    public T Use<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (!error.Message.StartsWith($"{File}, line ", StringComparison.Ordinal))
        {
            throw Error(error.Message);
        }
    }

    public InputException Error(string message) => new($"{File}, line {Line}: {message}");

    private static Toml TableOf(IEnumerable<KeyValueSyntax> pairs, string key, string file, int line)
    {
        var table = new OrderedDictionary<string, Toml>();
        foreach (var pair in pairs)
        {
            // A dotted key, a.b = 1, is a member of the table a.
            var (names, owner) = (NamesOf(pair.Key!), table);
            var member = ValueOf(pair.Value!, names[^1], file);
            foreach (var name in names[..^1])
            {
                owner.TryAdd(name, member with { Key = name, Value = new OrderedDictionary<string, Toml>() });
                owner = owner[name].Table;
            }

            if (!owner.TryAdd(member.Key, member))
                throw member.Error($"{member.Key} is given twice.");
        }
        return new(table, key, file, line);
    }

    private static Toml ValueOf(ValueSyntax value, string key, string file)
    {
        var line = value.Span.Start.Line + 1;
        return value is InlineTableSyntax inline
            ? TableOf(inline.Items.Select(item => item.KeyValue!), key, file, line)
            : new(value switch
            {
                StringValueSyntax text => text.Value ?? "",
                IntegerValueSyntax whole => whole.Value,
                FloatValueSyntax real => real.Value,
                BooleanValueSyntax flag => flag.Value,
                ArraySyntax list => list.Items.Select(item => ValueOf(item.Value!, key, file)).ToList(),
                _ => (object)value,
            }, key, file, line);
    }

    private static string[] NamesOf(KeySyntax key) =>
    [
        .. key.DotKeys.Select(part => part.Key).Prepend(key.Key)
            .Select(
                part => (part is StringValueSyntax quoted ? quoted.Value : (part as BareKeySyntax)?.Key?.Text) ?? ""),
    ];
}
