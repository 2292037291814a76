namespace SimOracle.Harness.Estimation;

/// <summary>Says once what holds of several columns.</summary>
internal static class Remarks
{
    private const int MostNamed = 4;

    /// <summary>Remarks are alike if they differ only in their numbers. Each group is given with the words of its
    /// first, and its columns as a phrase such as: columns "a", "b" and 9 more.</summary>
    public static IEnumerable<(string Columns, string Text)> Grouped(
        IEnumerable<(string Column, string Text)> remarks) =>
        remarks.GroupBy(remark => Spelling.LettersOf(remark.Text)).Select(alike =>
        {
            var (names, first) =
                (alike.Select(remark => $"\"{remark.Column}\"").Distinct().ToList(), alike.First().Text);
            var phrase = $"column{(names.Count > 1 ? "s" : "")} {Spelling.FirstFew(names, MostNamed, name => name)}";
            return (phrase,
                alike.All(remark => remark.Text == first) ? first : $"{first} The figures are those of {names[0]}.");
        });
}
