using System.CommandLine;
using SimOracle.Formats.Views;

namespace SimOracle.Cli.Commands;

internal static class ListCommand
{
    public static Command Create()
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "scenarios, estimators or studies; or one name, to see its keys.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new OutputFlags();
        var command = new Verb("list", "Show the scenarios, estimators and studies.", "list", "list mm1") { name };
        command.With(output.All).SetAction(parsed => output.Read(parsed).Emit(CatalogView.Of(parsed.GetValue(name))));
        return command;
    }
}
