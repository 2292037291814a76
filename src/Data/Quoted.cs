namespace SimOracle.Data;

/// <summary>Puts text from a file into a message, short and harmless.</summary>
internal static class Quoted
{
    private const int Longest = 40;
    private const int Most = 12;

    public static string Cell(string text) =>
        $"\"{Printable.Line(text.Length > Longest ? text[..Longest] + "..." : text)}\"";

    public static string List(IReadOnlyCollection<string> texts) => Spelling.FirstFew(texts, Most, Cell);
}
