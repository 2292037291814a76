using System.CommandLine;
using SimOracle.Workers;

namespace SimOracle.Cli.Commands;

/// <summary>How we start ourselves as the process of a <c>dotnet:</c> candidate. It is not for users.</summary>
internal static class ServeCommand
{
    public const string Name = "serve-dotnet-method";

    public static Command Create()
    {
        var target = new Argument<string>("METHOD");
        var form = new Argument<DataForm>("FORM");
        var command = new Command(Name) { target, form };
        command.Hidden = true;
        command.SetAction(parsed => new DotnetServer(Console.OpenStandardInput(), Console.Out)
            .Serve(parsed.GetRequiredValue(target), parsed.GetRequiredValue(form)));
        return command;
    }
}
