using System.Text.Json;

namespace SimOracle.Common;

/// <summary>Enum members as users write them: HalfWidth is half-width.</summary>
internal static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum => Hyphenated(value.ToString());

    public static string Hyphenated(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(Of);

    public static T Parse<T>(string text, string noun)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (Of(value).Equals(text, StringComparison.OrdinalIgnoreCase))
                return value;
        }
        throw new InputException(Spelling.Unknown(noun, text, All<T>()));
    }
}
