using System.CommandLine;
using System.CommandLine.Parsing;

namespace SimOracle.Cli;

internal static class CommandLineWords
{
    /// <summary>The command line as it was typed, less some options and their values.</summary>
    public static List<string> Of(ParseResult parsed, Option[] without)
    {
        var words = new List<string> { parsed.CommandResult.Command.Name };
        foreach (var result in parsed.CommandResult.Children)
        {
            if (result is not OptionResult { Option: var option })
                words.InsertRange(1, result.Tokens.Select(token => token.Value));
            else if (!without.Contains(option))
                words.AddRange(result.Tokens.SelectMany(token => (string[])[option.Name, token.Value]));
        }
        return words;
    }
}
