using System.Net;
using System.Text.Json;

namespace SimOracle.EndToEnd;

/// <summary>A page as Chromium laid it out.</summary>
/// <param name="Lead">The text that comes first after the title.</param>
/// <param name="Text">All the text that a reader sees.</param>
/// <param name="Figures">The names of the plots that were drawn.</param>
/// <param name="Faults">Scripts, outside requests, overflow, and labels that are cut off or collide.</param>
internal sealed record Page(string Lead, string Text, string[] Figures, string[] Faults);

/// <summary>Opens a local page in headless Chromium.</summary>
internal static class Browser
{
    // Our pages forbid scripts, so the page is measured from a frame around it.
    private const string Probe = """
        <!DOCTYPE html><meta charset="utf-8"><pre></pre>
        <script>
        function measure(page) {
          const all = (selector, root = page) => [...root.querySelectorAll(selector)];
          const faults = all('script, link, img, iframe, object, [src], [href]').map(node => 'holds ' + node.tagName);
          faults.push(...page.defaultView.performance.getEntriesByType('resource').map(entry => 'loads ' + entry.name));
          if (page.documentElement.scrollWidth > page.documentElement.clientWidth)
            faults.push('is wider than the window');
          const ids = all('[id]').map(node => node.id);
          if (new Set(ids).size < ids.length) faults.push('repeats an id');
          for (const svg of all('svg')) {
            const frame = svg.getBoundingClientRect();
            const labels = all('text', svg).map(node => [node.textContent, node.getBoundingClientRect()]);
            labels.forEach(([text, a], i) => {
              if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom)
                faults.push('cuts off ' + text);
              for (const [other, b] of labels.slice(0, i))
                if (a.left + 2 < b.right && b.left + 2 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom)
                  faults.push(text + ' runs into ' + other);
            });
          }
          document.querySelector('pre').textContent = JSON.stringify({
            Lead: page.querySelector('h1 + *').innerText,
            Text: page.body.innerText,
            Figures: all('figure').filter(figure => all('polyline', figure).length > 0).map(figure => figure.id),
            Faults: faults,
          });
        }
        </script>
        <iframe src="page.html" width="WIDTH" height="800" onload="measure(this.contentDocument)"></iframe>
        """;

    public static Page Open(string path, int width = 1240)
    {
        var chromium = Needs.Program("chromium");
        using var scratch = new Scratch();
        File.Copy(path, scratch.PathOf("page.html"));
        var probe = scratch.Write("probe.html", Probe.Replace("WIDTH", $"{width}", StringComparison.Ordinal));
        var isRoot = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows();
        var dom = new Shell().Run(chromium,
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", $"--user-data-dir={scratch.PathOf("profile")}",
            // Chromium will not start as root with its sandbox on.
            .. isRoot ? ["--no-sandbox"] : Array.Empty<string>(),
            "--allow-file-access-from-files", "--dump-dom", new Uri(probe).AbsoluteUri,
        ]).Exits(0).Output;
        return JsonSerializer.Deserialize<Page>(WebUtility.HtmlDecode(dom.Split("<pre>")[1].Split("</pre>")[0]))!;
    }
}
