namespace SimOracle.Common;

/// <summary>Words the error for a name that is not among those known, and starts sentences.</summary>
internal static class Spelling
{
    private const int MostListed = 16;

    /// <summary>For example: unknown key "rh0". Did you mean "rho"? Known: rho, mu, start.</summary>
    public static string Unknown(string noun, string given, IEnumerable<string> known)
    {
        var names = known.ToList();
        var message = $"unknown {noun} \"{given}\".";
        if (names.Count == 0)
            return $"{message} There are none.";
        var lower = given[..Math.Min(given.Length, 100)].ToLowerInvariant();
        message += $" Did you mean \"{names.MinBy(name => Distance(lower, name.ToLowerInvariant()))}\"?";
        return names.Count <= MostListed ? $"{message} Known: {string.Join(", ", names)}." : message;
    }

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>The first items of a list, as "a, b and 3 more".</summary>
    public static string FirstFew<T>(IReadOnlyCollection<T> items, int most, Func<T, string> show) =>
        string.Join(", ", items.Take(most).Select(show))
            + (items.Count > most ? $" and {items.Count - most} more" : "");

    /// <summary>What messages that differ only in their figures have in common.</summary>
    public static string LettersOf(string message) => string.Concat(message.Where(char.IsLetter));

    /// <summary>A word as a POSIX shell must be given it.</summary>
    public static string ForShell(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:=,+".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>Edits needed, counting a swap of neighbours as one.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), 1 + Math.Min(cost[i - 1, j], cost[i, j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
