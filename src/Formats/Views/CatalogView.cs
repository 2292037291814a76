using System.Text.Json;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Results;
using SimOracle.Formats.StudyFiles;
using SimOracle.Harness;
using SimOracle.Harness.Catalogs;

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
            .. StudyFile.ShippedNames.Select(study =>
                new Item("studies", "", study, Toml.Parse(StudyFile.TextOf(study), study).Find("title")?.Text ?? "", [])),
        ];
        var items = all.FindAll(item => name is null || item.Name == name || item.Kind == name);
        if (items.Count == 0)
            throw new InputException(Spelling.Unknown("name", name!, all.SelectMany(item => (string[])[item.Kind, item.Name]).Distinct()));
        return new(
            () => Json.Object(json => WriteJson(json, items)),
            () => items.Exists(item => item.Name == name) ? Details(items) : Overview(items));
    }

    private static IEnumerable<Item> Items<T>(string kind, Catalog<T> catalog) => catalog.Families.SelectMany(
        family => family.Entries.Select(entry => new Item(kind, family.Name, entry.Name, entry.Summary, entry.Keys)));

    private static Document Overview(List<Item> items) => new("The catalog",
    [
        .. items.GroupBy(item => (item.Kind, item.Family)).SelectMany(group => (Block[])
        [
            new Heading(char.ToUpperInvariant(group.Key.Kind[0]) + group.Key.Kind[1..] + (group.Key.Family.Length > 0 ? $": {group.Key.Family}" : "")),
            new Table([new(""), new("")], [.. group.Select(item => (Cell[])[item.Name, item.Summary])]),
        ]),
        new Paragraph("A spec is name or name:key=value,key=value. \"simoracle list NAME\" shows the keys."),
    ])
    {
        Records = new(
            [new("kind"), new("family"), new("name"), new("summary"), new("keys")],
            [.. items.Select(item => (Cell[])[item.Kind, item.Family, item.Name, item.Summary, string.Join(' ', item.Keys.Select(key => key.Name))])]),
    };

    private static Document Details(List<Item> items) => new(items[0].Name,
    [
        .. items.SelectMany(item => (Block[])
        [
            new Paragraph(item.Summary),
            item.Kind == "studies" ? new Code(StudyFile.TextOf(item.Name).TrimEnd())
            : item.Keys.Count == 0 ? new Paragraph("It has no keys.")
            : new Table(
                [new("key"), new("default"), new("meaning")],
                [.. item.Keys.Select(key => (Cell[])[key.Name, key.Default ?? "", key.Meaning])]),
        ]),
    ]);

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
