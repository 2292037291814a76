using System.Net;

namespace SimOracle.Formats.Documents;

/// <summary>One self-contained page, whose policy forbids scripts and outside requests.</summary>
internal static class Html
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; color: #1c2430; background: #fff;
               max-width: 72rem; margin: 0 auto; padding: 2rem 1.25rem 4rem; overflow-wrap: anywhere; }
        h1 { font-size: 1.55rem; line-height: 1.25; margin: 0 0 1rem; }
        h2 { font-size: 1.15rem; margin: 2.2rem 0 .5rem; }
        p { max-width: 52rem; color: #414b5a; }
        .finding { max-width: none; color: inherit; font-size: 1.08rem; padding: .75rem 1rem; margin: .75rem 0;
                   border-left: 5px solid #0072b2; background: #eef5fa; }
        .finding.good { border-color: #009e73; background: #ebf8f3; }
        .finding.warning { border-color: #e69f00; background: #fdf6e5; }
        .finding.bad { border-color: #d55e00; background: #fcefe6; }
        .scroll { overflow-x: auto; margin: 1rem 0; }
        table { border-collapse: collapse; border-block: 2px solid; font-size: .93rem; overflow-wrap: normal;
                font-variant-numeric: tabular-nums; }
        th, td { padding: .28rem .75rem; text-align: left; vertical-align: top; }
        th { font-weight: 600; vertical-align: bottom; }
        thead { border-bottom: 1px solid; }
        th.group { text-align: center; }
        th.group span { display: block; border-bottom: 1px solid #8a94a3; }
        tbody tr:nth-child(even) { background: #f6f7f9; }
        .right { text-align: right; padding-inline: 1rem 1.3rem; }
        td.right { white-space: nowrap; }
        td.good { color: #00694d; } td.warning { color: #855a00; } td.bad { color: #a83c00; font-weight: 600; }
        .mark { display: inline-block; width: 0; white-space: nowrap; }
        pre { background: #f3f4f6; padding: .7rem 1rem; overflow-x: auto; font-size: .88rem; }
        figure { display: inline-block; vertical-align: top; width: 35rem; max-width: 100%; margin: 1rem .5rem 1rem 0; }
        figure.wide { display: block; width: 69rem; }
        figure svg { width: 100%; height: auto; }
        figcaption { font-size: .88rem; color: #414b5a; padding: 0 1rem; }
        @media print { figure, tr { break-inside: avoid; } }
        """;

    public static string Render(Document document) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Escape(document.Title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Escape(document.Title)}</h1>
        {string.Join('\n', document.Blocks.Select(Render))}
        </body>
        </html>

        """;

    private static string Render(Block block) => block switch
    {
        Conclusion finding => $"<p{Class("finding", Name(finding.Tone))}>{Escape(finding.Text)}</p>",
        Heading heading => $"<h2>{Escape(heading.Text)}</h2>",
        Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>",
        Code code => $"<pre><code>{string.Join('\n', Printable.Lines(code.Text).Select(Escape))}</code></pre>",
        Table table => string.Join('\n', Lines(table)),
        Figure { OnPage: true } figure =>
            $"<figure id=\"{Escape(figure.Name)}\"{Class(figure.IsWide ? "wide" : "")}>\n{figure.Svg()}\n"
            + $"<figcaption>{Escape(figure.Caption)}</figcaption></figure>",
        _ => "",
    };

    private static IEnumerable<string> Lines(Table table)
    {
        yield return "<div class=\"scroll\"><table><thead>";
        if (table.HasGroups)
        {
            yield return Row(table.Groups().Select(group => group.Name is null
                ? "<td></td>"
                : $"<th class=\"group\" colspan=\"{group.Count}\"><span>{Escape(group.Name)}</span></th>"));
        }
        if (table.HasHeaders)
            yield return Row(table.Columns.Select(column => $"<th{Class(Name(column))}>{Escape(column.Header)}</th>"));
        yield return "</thead><tbody>";
        foreach (var row in table.Rows)
            yield return Row(row.Zip(table.Columns, Render));
        yield return "</tbody></table></div>";
    }

    private static string Render(Cell cell, Column column) =>
        $"<td{Class(Name(column), Name(cell.Tone))}>{Escape(cell.Text)}"
        + (cell.Mark.Length > 0 ? $"<span class=\"mark\">{Escape(cell.Mark)}</span>" : "") + "</td>";

    private static string Row(IEnumerable<string> cells) => $"<tr>{string.Concat(cells)}</tr>";

    private static string Name(Tone tone) => tone == Tone.Neutral ? "" : tone.ToString().ToLowerInvariant();

    private static string Name(Column column) => column.Alignment == Alignment.Right ? "right" : "";

    private static string Class(params string[] names) =>
        string.Join(' ', names).Trim() is { Length: > 0 } list ? $" class=\"{list}\"" : "";

    private static string Escape(string text) => WebUtility.HtmlEncode(Printable.Line(text));
}
