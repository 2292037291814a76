using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace SimOracle.Cli;

/// <summary>The top of the command line: its name, its help, and the wording of a wrong call.</summary>
internal static class Root
{
    /// <summary>A plain command, because a RootCommand would show the assembly's name in its usage line.</summary>
    public static Command Of(params Command[] commands)
    {
        var root = new Verb(
            "simoracle", "Tests estimators of Monte Carlo error against processes whose answers are known exactly.",
            "check overlapping-batch-means", "check --help");
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        root.Add(help);
        root.Add(new VersionOption { Action = new Version() });
        foreach (var command in commands)
            root.Add(command);
        return root;
    }

    /// <summary>The library would print the help and exit 1, which here means that a check failed.</summary>
    public static void RefuseErrors(ParseResult parsed)
    {
        if (parsed.Action is HelpWithExamples)
            return;
        var command = parsed.CommandResult.Command;
        var flags = command.Options.Select(option => option.Name).Append("--help");
        // An unknown flag is otherwise taken for an argument or for one more value, and the complaint falls elsewhere.
        var greedy = parsed.CommandResult.Children
            .Where(result => result is not OptionResult { Option.AllowMultipleArgumentsPerToken: false });
        var stray = greedy.SelectMany(result => result.Tokens).Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
        var commands = command.Subcommands.Where(sub => !sub.Hidden).Select(sub => sub.Name).ToList();
        if (stray is not null)
            throw new InputException(Spelling.Unknown("option", stray.Split('=')[0], flags));
        if (parsed.Errors.Count == 0)
            return;
        if (commands.Count == 0)
            throw new InputException($"{parsed.Errors[0].Message} See simoracle {command.Name} --help.");
        throw new InputException(parsed.UnmatchedTokens is [var word, ..]
            ? Spelling.Unknown("command", word, commands)
            : $"give a command: {string.Join(", ", commands)}. See simoracle --help.");
    }

    private sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            usual.Invoke(parseResult);
            Console.WriteLine("Examples:");
            foreach (var call in (parseResult.CommandResult.Command as Verb)?.Calls ?? [])
                Console.WriteLine($"  simoracle {call}");
            return ExitStatus.Done;
        }
    }

    private sealed class Version : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            Console.WriteLine(typeof(Root).Assembly.GetName().Version!.ToString(3));
            return ExitStatus.Done;
        }
    }
}
