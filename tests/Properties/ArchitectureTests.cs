using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;
using SimOracle.Reference;

namespace SimOracle.Properties;

public class ArchitectureTests
{
    private static readonly Dictionary<string, string[]> Design = new()
    {
        ["Reference"] = [],
        ["Estimators"] = [],
        ["Scenarios"] = ["Reference"],
        ["Harness"] = ["Reference", "Estimators", "Scenarios"],
        ["Formats"] = ["Harness"],
        ["Cli"] = ["Harness", "Formats"],
    };

    [Test]
    public void Each_project_depends_on_just_what_the_design_allows()
    {
        var projects = Directory.GetDirectories(Repository.PathOf("src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).ToList();
        Assert.That(projects.Select(Path.GetFileNameWithoutExtension), Is.EquivalentTo(Design.Keys));
        foreach (var project in projects)
        {
            var root = XDocument.Load(project);
            var references = root.Descendants("ProjectReference").Select(item => item.Attribute("Include")!.Value);
            Assert.That(
                references.Select(Path.GetFileNameWithoutExtension),
                Is.EquivalentTo(Design[Path.GetFileNameWithoutExtension(project)]), project);
            Assert.That(
                root.Descendants("Compile"), Is.Empty, "Linked source would share code behind the references' back.");
        }
    }

    [Test]
    public void Reference_uses_no_random_numbers_and_no_input_or_output()
    {
        using var file = new PEReader(File.OpenRead(typeof(Truth).Assembly.Location));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}").ToList();
        Assert.That(types, Does.Contain("System.Math").And.None.Match(@"Random|^System\.IO\.|^System\.Console$"));
    }
}
