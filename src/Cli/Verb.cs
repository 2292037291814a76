using System.CommandLine;

namespace SimOracle.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal sealed class Verb(string name, string description, params string[] calls) : Command(name, description)
{
    public IReadOnlyList<string> Calls => calls;

    public Verb With(params IEnumerable<Option> options)
    {
        foreach (var option in options)
            Add(option);
        return this;
    }
}
