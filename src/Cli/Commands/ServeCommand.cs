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
        var signature = new Argument<string>("SIGNATURE");
        var command = new Command(Name) { target, signature };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            using var requests = Environment.GetEnvironmentVariable(Launch.RequestsVariable) is { } path
                ? File.OpenRead(path)
                : Console.OpenStandardInput();
            new DotnetServer(requests, Console.Out)
                .Serve(parsed.GetRequiredValue(target), parsed.GetRequiredValue(signature));
        });
        return command;
    }
}
