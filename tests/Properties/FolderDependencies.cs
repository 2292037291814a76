using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SimOracle.Properties;

/// <summary>Which folders of a project use which, as the compiler resolves its names. Namespaces would not tell, since
/// a public type keeps its namespace when it moves.</summary>
internal static class FolderDependencies
{
    private const string ImplicitUsings = "global using System; global using System.Collections.Generic; "
        + "global using System.IO; global using System.Linq; global using System.Threading; "
        + "global using SimOracle.Common; global using SimOracle.Harness;";

    /// <summary>Each use of one folder by another, once for each name used. The project's top is ".".</summary>
    public static List<(string From, string To, string Name)> Of(string project)
    {
        var root = Repository.PathOf($"src/{project}");
        string FolderOf(SyntaxTree tree) =>
            Path.GetRelativePath(root, Path.GetDirectoryName(tree.FilePath)!).Replace('\\', '/');
        var sources = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path))
            .Where(tree => FolderOf(tree).Split('/')[0] is not ("bin" or "obj"))
            .ToList();
        var assembly = XDocument.Load($"{root}/{project}.csproj").Descendants("AssemblyName").SingleOrDefault()?.Value;
        var compilation = Compile(assembly ?? $"SimOracle.{project}", []).AddSyntaxTrees(sources);
        var uses =
            from tree in sources
            let model = compilation.GetSemanticModel(tree)
            from node in tree.GetRoot().DescendantNodes()
            where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
            let symbol = model.GetSymbolInfo(node).Symbol
            where symbol is not (null or INamespaceSymbol)
            from place in symbol.Locations
            where place.SourceTree is not null && FolderOf(place.SourceTree) != FolderOf(tree)
            select (FolderOf(tree), FolderOf(place.SourceTree!), symbol.ToDisplayString());
        return [.. uses.Distinct()];
    }

    /// <summary>Source as a project of ours would see it.</summary>
    public static CSharpCompilation Compile(string assembly, string[] files)
    {
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) != $"{assembly}.dll");
        return CSharpCompilation.Create(
            assembly, files.Append(ImplicitUsings).Select(text => CSharpSyntaxTree.ParseText(text)),
            libraries.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
    }
}
