using System.Text.Json;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Formats.StudyFiles;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Specs;

namespace SimOracle.Formats.Views;

/// <summary>What <c>list</c> shows: every scenario, estimator and shipped study, or the keys of one.</summary>
internal static class CatalogView
{
    private sealed record Item(string Kind, string Family, string Name, string Summary, IReadOnlyList<Key> Keys);

    public static Report Of(string? name)
    {
        List<Item> all =
        [
            .. Items("scenarios", ScenarioCatalog.All), .. Items("estimators", EstimatorCatalog.All),
            .. StudyFile.ShippedNames.Select(StudyItem),
        ];
        var items = all.FindAll(item => name is null || item.Name == name || item.Kind == name);
        if (items.Count == 0)
        {
            var known = all.SelectMany(item => new[] { item.Kind, item.Name }).Distinct();
            throw new InputException(Spelling.Unknown("name", name!, known));
        }
        return new(
            () => Json.Object(json => WriteJson(json, items)),
            () => items.Exists(item => item.Name == name) ? Details(items) : Overview(items));
    }

    private static IEnumerable<Item> Items<T>(string kind, Catalog<T> catalog) => catalog.Families.SelectMany(
        family => family.Entries.Select(entry => new Item(kind, family.Name, entry.Name, entry.Summary, entry.Keys)));

    private static Item StudyItem(string name) =>
        new("studies", "", name, Toml.Parse(StudyFile.TextOf(name), name).Find("title")?.Text ?? "", []);

    private static Document Overview(List<Item> items) => new("The catalog",
    [
        .. items.GroupBy(item => (item.Kind, item.Family)).SelectMany(group => (Block[])
        [
            HeadingOf(group.Key.Kind, group.Key.Family),
            new Table([new(""), new("")], [.. group.Select(item => (Cell[])[item.Name, item.Summary])]),
        ]),
        new Paragraph("A spec is name or name:key=value,key=value. \"simoracle list NAME\" shows the keys."),
    ])
    {
        Records = new(
            [new("kind"), new("family"), new("name"), new("summary"), new("keys")],
            [.. items.Select(RecordOf)]),
    };

    private static Heading HeadingOf(string kind, string family) =>
        new(Spelling.Capitalised(kind) + (family.Length > 0 ? $": {family}" : ""));

    private static Cell[] RecordOf(Item item) =>
        [item.Kind, item.Family, item.Name, item.Summary, string.Join(' ', item.Keys.Select(key => key.Name))];

    private static Document Details(List<Item> items) =>
        new(items[0].Name, [.. items.SelectMany(item => new[] { new Paragraph(item.Summary), BodyOf(item) })]);

    private static Block BodyOf(Item item)
    {
        if (item.Kind == "studies")
            return new Code(StudyFile.TextOf(item.Name).TrimEnd());
        if (item.Keys.Count == 0)
            return new Paragraph("It has no keys.");
        return new Table(
            [new("key"), new("default"), new("meaning")],
            [.. item.Keys.Select(key => (Cell[])[key.Name, key.Default ?? "", key.Meaning])]);
    }

    private static void WriteJson(Utf8JsonWriter json, List<Item> items)
    {
        foreach (var kind in items.GroupBy(item => item.Kind))
        {
            json.Objects(kind.Key, kind, item =>
            {
                json.WriteString("name", item.Name);
                json.WriteString("summary", item.Summary);
                json.Objects("keys", item.Keys, key =>
                {
                    json.WriteString("name", key.Name);
                    json.WriteString("default", key.Default);
                    json.WriteString("meaning", key.Meaning);
                });
            });
        }
    }
}
