using System.Text.Json;

namespace SimOracle.Formats.Results;

/// <summary>A place in a JSON file that is being read. Whatever is missing or of the wrong type there becomes an
/// error that names the file and the place.</summary>
internal readonly record struct Node(JsonElement Element, string File, string Place)
{
    public Node this[string name] => Find(name) ?? throw Error($"\"{name}\" is missing");

    public string Text
    {
        get
        {
            try
            {
                return Of(JsonValueKind.String, "text").GetString()!;
            }
            catch (InvalidOperationException)
            {
                throw Error("the text is not valid Unicode");
            }
        }
    }

    public double Number => Of(JsonValueKind.Number, "a number").TryGetDouble(out var value) && double.IsFinite(value)
        ? value
        : throw Error("the number is out of range");

    public bool IsTrue =>
        Element.ValueKind == JsonValueKind.False ? false : Of(JsonValueKind.True, "true or false").GetBoolean();

    public double NumberOrNaN => Element.ValueKind == JsonValueKind.Null ? double.NaN : Number;

    public IReadOnlyList<Node> Items
    {
        get
        {
            var (file, place) = (File, Place);
            var items = Of(JsonValueKind.Array, "a list").EnumerateArray();
            return [.. items.Select((item, i) => new Node(item, file, $"{place}[{i}]"))];
        }
    }

    public IReadOnlyList<(string Name, Node Value)> Members
    {
        get
        {
            var (file, place) = (File, Place);
            try
            {
                return [.. Of(JsonValueKind.Object, "an object").EnumerateObject()
                    .Select(member => (member.Name, new Node(member.Value, file, $"{place}.{member.Name}")))];
            }
            catch (InvalidOperationException)
            {
                throw Error("a key is not valid Unicode");
            }
        }
    }

    public static Node Parse(string text, string file)
    {
        try
        {
            return new(JsonDocument.Parse(text, new() { AllowDuplicateProperties = false }).RootElement, file, "$");
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            var line = error is JsonException { LineNumber: { } number } ? $" at line {number + 1}" : "";
            throw new InputException($"{file} is not a result file: it is not valid JSON{line}.");
        }
    }

    /// <summary>A member, or null if it is absent or null.</summary>
    public Node? Find(string name) =>
        Of(JsonValueKind.Object, "an object").TryGetProperty(name, out var member)
        && member.ValueKind != JsonValueKind.Null
            ? new(member, File, $"{Place}.{name}")
            : null;

    public IReadOnlyList<Node> ItemsOf(string name) => Find(name)?.Items ?? [];

    public long Integer(long least, long most = long.MaxValue) =>
        Of(JsonValueKind.Number, "a number").TryGetInt64(out var value) && value >= least && value <= most
            ? value
            : throw Error($"expected a whole number from {least}{(most < long.MaxValue ? $" to {most}" : "")}");

    /// <summary>Text read by a parser of its own, whose complaint gains the place.</summary>
    public T As<T>(Func<string, T> parse)
    {
        var text = Text;
        try
        {
            return parse(text);
        }
        catch (InputException error)
        {
            throw Error(error.Message.TrimEnd('.'));
        }
    }

    public InputException Error(string problem) =>
        new($"{File} is damaged or not a result file: at {Place}, {problem}.");

    private JsonElement Of(JsonValueKind kind, string noun) =>
        Element.ValueKind == kind ? Element : throw Error($"expected {noun}");
}
