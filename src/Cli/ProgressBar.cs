using System.Runtime.CompilerServices;
using Spectre.Console;

namespace SimOracle.Cli;

/// <summary>A bar on standard error while work goes on; nothing at all unless that is a terminal.</summary>
internal static class ProgressBar
{
    /// <summary>Does the work, which reports what it is at and the fraction done.</summary>
    public static T While<T>(Func<Action<string, double>, T> work) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? work((_, _) => { })
            : Shown(work);

    // Apart, so that a run in a pipe never loads Spectre.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Shown<T>(Func<Action<string, double>, T> work)
    {
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = Messages.NoColour ? ColorSystemSupport.NoColors : ColorSystemSupport.Standard,
        });
        Interruption.Happening += console.Cursor.Show;
        return console.Progress().AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask("starting", maxValue: 1);
                return work((title, fraction) => (task.Description, task.Value) = (Markup.Escape(title), fraction));
            });
    }
}
