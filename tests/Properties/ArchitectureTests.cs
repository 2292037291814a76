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

    // From the bottom up. The top of the project, ".", is last in Harness and first in Formats.
    [TestCase("Harness", "Common Specs Measures Samples Calls Targets Shapes/Checking Shapes Methods Answers "
        + "Catalogs/Scenarios "
        + "Catalogs/BuiltIn Catalogs Candidates Studies Checks/Findings Checks/Calling Checks/Deterministic "
        + "Checks/Identity Checks/Statistical Checks/Mixing Checks Estimation Gates .")]
    [TestCase("Formats", ". Documents Plots Data Data/Files StudyFiles Results Views/Studies Views/Estimates Views")]
    public void Each_folder_uses_only_those_below_it(string project, string layers)
    {
        var (order, uses) = (layers.Split(' ').ToList(), FolderDependencies.Of(project));
        Assert.That(uses.SelectMany(use => (string[])[use.From, use.To]).Distinct(), Is.EquivalentTo(order));
        Assert.That(uses.Where(use => order.IndexOf(use.To) > order.IndexOf(use.From)), Is.Empty);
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
