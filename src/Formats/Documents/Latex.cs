namespace SimOracle.Formats.Documents;

/// <summary>A fragment to \input into a paper that loads booktabs. Figures are left out.</summary>
internal static class Latex
{
    private static readonly Dictionary<char, string> Commands = new()
    {
        ['\\'] = @"\textbackslash{}",
        ['~'] = @"\textasciitilde{}",
        ['^'] = @"\textasciicircum{}",
        ['<'] = "$<$",
        ['>'] = "$>$",
        ['|'] = "$|$",
        ['['] = "{[}",
        [']'] = "{]}",
        ['*'] = "{*}",
        ['±'] = @"$\pm$",
        ['−'] = "$-$",
        ['×'] = @"$\times$",
        ['·'] = @"$\cdot$",
        ['√'] = @"$\surd$",
        ['≤'] = @"$\le$",
        ['≥'] = @"$\ge$",
        ['≈'] = @"$\approx$",
        ['∞'] = @"$\infty$",
        ['→'] = @"$\to$",
        ['²'] = "$^2$",
        ['³'] = "$^3$",
        ['†'] = @"$^\dagger$",
        ['ℓ'] = @"$\ell$",
        ['\u0302'] = "",
        ['↓'] = @"$\downarrow$",
        ['↑'] = @"$\uparrow$",
        ['–'] = @"\textendash{}",
        ['…'] = @"\ldots{}",
        ['α'] = @"$\alpha$",
        ['β'] = @"$\beta$",
        ['γ'] = @"$\gamma$",
        ['δ'] = @"$\delta$",
        ['λ'] = @"$\lambda$",
        ['μ'] = @"$\mu$",
        ['ρ'] = @"$\rho$",
        ['σ'] = @"$\sigma$",
        ['τ'] = @"$\tau$",
        ['φ'] = @"$\phi$",
        ['ε'] = @"$\varepsilon$",
        ['ζ'] = @"$\zeta$",
        ['η'] = @"$\eta$",
        ['θ'] = @"$\theta$",
        ['ι'] = @"$\iota$",
        ['κ'] = @"$\kappa$",
        ['ν'] = @"$\nu$",
        ['ξ'] = @"$\xi$",
        ['π'] = @"$\pi$",
        ['ς'] = @"$\varsigma$",
        ['υ'] = @"$\upsilon$",
        ['χ'] = @"$\chi$",
        ['ψ'] = @"$\psi$",
        ['ω'] = @"$\omega$",
        ['ϵ'] = @"$\epsilon$",
        ['ϑ'] = @"$\vartheta$",
        ['ϕ'] = @"$\phi$",
        ['Γ'] = @"$\Gamma$",
        ['Δ'] = @"$\Delta$",
        ['Θ'] = @"$\Theta$",
        ['Λ'] = @"$\Lambda$",
        ['Ξ'] = @"$\Xi$",
        ['Π'] = @"$\Pi$",
        ['Σ'] = @"$\Sigma$",
        ['Υ'] = @"$\Upsilon$",
        ['Φ'] = @"$\Phi$",
        ['Ψ'] = @"$\Psi$",
        ['Ω'] = @"$\Omega$",
        ['µ'] = @"$\mu$",
    };

    public static string Render(Document document) => DocumentWriter.Stack(
        document.Blocks.Select(Render)
            .Prepend($"% {Printable.Line(document.Title)}\n% Needs \\usepackage{{booktabs}}"));

    private static string Render(Block block) => block switch
    {
        Finding finding => $@"\noindent\textbf{{{Escape(finding.Text)}}}",
        Heading heading => $@"\subsection*{{{Escape(heading.Text)}}}",
        Paragraph paragraph => @"\noindent " + Escape(paragraph.Text),
        Code code => string.Join(
            "\n\n", Printable.Lines(code.Text).Select(line => $@"\noindent\texttt{{{Escape(line)}}}")),
        Table table => string.Join('\n', Lines(table)),
        _ => "",
    };

    private static IEnumerable<string> Lines(Table table)
    {
        yield return @"\begin{center}";
        yield return $@"\begin{{tabular}}{{{string.Concat(table.Columns.Select((_, c) => Layout(table, c)))}}}";
        yield return @"\toprule";
        if (table.HasGroups)
        {
            yield return Row(table.Groups().Select(group =>
                group.Name is null ? "" : $@"\multicolumn{{{group.Count}}}{{c}}{{{Escape(group.Name)}}}"));
            yield return string.Join(' ', table.Groups().Where(group => group.Name is not null)
                .Select(group => $@"\cmidrule(lr){{{group.First + 1}-{group.First + group.Count}}}"));
        }
        if (table.HasHeaders)
            yield return Row(table.Columns.Select(column => Escape(column.Header))) + "\n\\midrule";
        foreach (var row in table.Rows)
            yield return Row(row.Select(Render));
        yield return "\\bottomrule\n\\end{tabular}\n\\end{center}";
    }

    private static string Layout(Table table, int column) =>
        table.Columns[column].Alignment == Alignment.Right ? "r"
        : table.Rows.Any(row => row[column].Text.Length > 60) ? @"p{0.5\linewidth}"
        : "l";

    private static string Render(Cell cell)
    {
        var text = Escape(cell.Value is null ? cell.Text : cell.Text.Replace('-', '−'));
        return (cell.Tone == Tone.Bad ? $@"\textbf{{{text}}}" : text)
            + (cell.Mark.Length > 0 ? $@"\rlap{{{Escape(cell.Mark)}}}" : "");
    }

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    private static string Escape(string text) => string.Concat(Printable.Line(text).Select(letter =>
            "#$%&_{}".Contains(letter) ? $"\\{letter}" : Commands.GetValueOrDefault(letter, $"{letter}")))
        .Replace("--", "-{}-", StringComparison.Ordinal);
}
