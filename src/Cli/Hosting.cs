using SimOracle.Workers;

namespace SimOracle.Cli;

/// <summary>Our link to the Python or R package, when it is what started us.</summary>
internal static class Hosting
{
    private const string Variable = "SIMORACLE_HOST";

    public static Host? Host { get; private set; }

    public static void Connect()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } dataFile)
            return;
        Environment.SetEnvironmentVariable(Variable, null);
        Host = new(dataFile, new StreamReader(Console.OpenStandardInput()), Console.Out, gone: () =>
        {
            Interruption.Handle();
            Environment.Exit(ExitStatus.Interrupted);
        });
    }
}
