using System.Text;
using System.Text.RegularExpressions;

namespace SimOracle.Formats.Documents;

/// <summary>Plain text as LaTeX that any engine takes, and the room that it needs.</summary>
internal static partial class LatexText
{
    private const char Hat = '\u0302';

    /// <summary>The accented letters that LaTeX's default fonts can make.</summary>
    private const string Accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿČčŁłŐőŒœŘřŚśŠšŽž";

    /// <summary>Greek capitals that are drawn as Latin ones, and so have no command.</summary>
    private const string GreekCapitals = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", LatinTwins = "ABEZHIKMNOPTYX";

    private static readonly Dictionary<string, string> Parameters = new()
    {
        ["rho"] = "ρ",
        ["phi"] = "φ",
        ["sigma"] = "σ",
        ["mu"] = "μ",
        ["lambda"] = "λ",
        ["delta"] = "δ",
    };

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
        ['‡'] = @"$^\ddagger$",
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
        ['—'] = @"\textemdash{}",
        ['"'] = @"\texttt{\char34}",
        ['`'] = @"\texttt{\char18}",
        ['“'] = "``",
        ['”'] = "''",
        ['‘'] = "{`}",
        ['’'] = "'",
        ['⁴'] = "$^4$",
        ['½'] = "1/2",
        ['≠'] = @"$\ne$",
        ['°'] = @"$^\circ$",
        ['ο'] = "$o$",
    };

    /// <summary>The text on one line, with the parameters of specs in Greek. Someone's code is left as it is.</summary>
    public static string Greek(string text) => Code().IsMatch(text)
        ? Printable.Line(text)
        : Parameter().Replace(Printable.Line(text), name => Parameters[name.Value]);

    /// <summary>Text that may break inside any word that is wider than <paramref name="room"/>.</summary>
    public static string Breakable(string text, double room) => string.Join(' ', Wrapping.Words(text).Select(
        word => string.Join(
            @"\allowbreak{}", Wrapping.Pieces(word, room, Width).Select(piece => Escape(piece).Replace(' ', '~')))));

    public static string Escape(string text)
    {
        var letters = new List<string>();
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.Value == Hat && letters.Count > 0)
                letters[^1] = letters[^1] is ['$', .. var symbol, '$']
                    ? $@"$\hat{{{symbol}}}$"
                    : $@"\^{{{letters[^1]}}}";
            else
                letters.Add(Escape(rune));
        }
        return string.Concat(letters).Replace("--", "-{}-", StringComparison.Ordinal);
    }

    /// <summary>The width in digits, never less than it is in Computer Modern.</summary>
    public static double Width(string text) => text.EnumerateRunes().Sum(rune => rune.ToString() switch
    {
        [>= '0' and <= '9'] => 1,
        [var letter] when ",.'il".Contains(letter) => 0.56,
        [var letter] when " :;!|[]()fjrstI-".Contains(letter) => 0.8,
        [var letter] when "acegoz/↓↑†‡*".Contains(letter) => 1,
        ['m' or 'w'] => 1.67,
        [>= 'a' and <= 'z'] => 1.12,
        ['M' or 'W' or '…' or '—' or '∞' or '→'] => 2.4,
        _ => IsKnown(rune) ? 1.7 : 1.7 * CodeOf(rune).Length,
    });

    private static bool IsKnown(Rune rune) => rune.IsAscii || rune.ToString() is [var letter]
        && (letter == Hat || Commands.ContainsKey(letter) || Accented.Contains(letter)
            || GreekCapitals.Contains(letter));

    private static string CodeOf(Rune rune) => FormattableString.Invariant($"U+{rune.Value:X4}");

    private static string Escape(Rune rune)
    {
        // pdfLaTeX stops at a letter that it does not know. Only the engines that read Unicode have \Umathchar.
        if (!IsKnown(rune))
            return $@"\ifdefined\Umathchar {rune}\else {CodeOf(rune)}\fi{{}}";
        var letter = (char)rune.Value;
        return "#$%&_{}".Contains(letter) ? $@"\{letter}"
            : GreekCapitals.IndexOf(letter) is >= 0 and var place ? $"{LatinTwins[place]}"
            : Commands.GetValueOrDefault(letter, letter == Hat ? "" : $"{letter}");
    }

    [GeneratedRegex(
        @"(?<=^|[:, ])(rho|phi|sigma|mu|lambda|delta)(?=\d?(=| -?\d))|^(rho|phi|sigma|mu|lambda|delta)(?=\d?$)")]
    private static partial Regex Parameter();

    [GeneratedRegex(@"\b(r|python|exec|dotnet):", RegexOptions.IgnoreCase)]
    private static partial Regex Code();
}
