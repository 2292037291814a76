using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SimOracle.Properties;

public class NamingTests
{
    private static readonly List<DeclaredType> Types =
    [
        .. from path in Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
           let folder = Path.GetRelativePath(Repository.PathOf("src"), Path.GetDirectoryName(path)!).Replace('\\', '/')
           where folder.Split('/') is not [_, "bin" or "obj", ..]
           let root = CSharpSyntaxTree.ParseText(File.ReadAllText(path)).GetCompilationUnitRoot()
           from space in root.Members.OfType<BaseNamespaceDeclarationSyntax>()
           from member in space.Members
           let name = (member as BaseTypeDeclarationSyntax)?.Identifier
               ?? ((DelegateDeclarationSyntax)member).Identifier
           select new DeclaredType(folder, $"{space.Name}", name.Text),
    ];

    /// <summary>A type and its generic form, side by side, count as one.</summary>
    [Test]
    public void No_two_types_share_a_name() => Assert.That(
        Types.Distinct().GroupBy(type => type.Name).Where(namesakes => namesakes.Count() > 1)
            .Select(namesakes => namesakes.Key),
        Is.Empty);

    [Test]
    public void A_namespace_follows_its_folder_unless_the_type_was_released_in_another()
    {
        var released = Directory.GetDirectories(Repository.PathOf("src"))
            .SelectMany(project => Directory.GetFiles(project, "PublicAPI.Shipped.txt"))
            .SelectMany(File.ReadLines).ToHashSet();
        var strays = Types.Where(type => type.Namespace != NamespaceOf(type.Folder))
            .Where(type => !released.Contains($"{type.Namespace}.{type.Name}"));
        Assert.That(strays, Is.Empty);
    }

    /// <summary>The checks were released under SimOracle.Harness.Checks.</summary>
    private static string NamespaceOf(string folder) =>
        (folder.Split('/')[0] == "Checks" ? "SimOracle.Harness." : "SimOracle.") + folder.Replace('/', '.');

    private sealed record DeclaredType(string Folder, string Namespace, string Name);
}
