using System.Runtime.CompilerServices;
using DiffEngine;

namespace SimOracle.Support;

/// <summary>
/// Compares a published table with its copy in results/. A snapshot shows change; it proves nothing right.
/// </summary>
/// <remarks>Verify's core is called directly, because its NUnit adapter is tied to another release of NUnit.</remarks>
internal static class Snapshot
{
    static Snapshot() => DiffRunner.Disabled = true;

    public static async Task Verify(string name, string text, string extension = "md")
    {
        var settings = new VerifySettings();
        settings.DontScrubDateTimes();
        settings.DontScrubGuids();
        using var verifier = new InnerVerifier(Repository.PathOf("results"), name, settings);
        await verifier.VerifyString(text, extension);
    }

    [ModuleInitializer]
    internal static void Configure() => VerifierSettings.UseUtf8NoBom();
}
