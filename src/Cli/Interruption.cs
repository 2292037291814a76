using System.Runtime.InteropServices;
using SimOracle.Workers;

namespace SimOracle.Cli;

/// <summary>On Ctrl-C or a request to terminate: saves what can be saved and ends the children, and then lets the
/// signal take its course.</summary>
internal static class Interruption
{
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static event Action? Happening;

    /// <summary>For a last word, once all is saved.</summary>
    public static event Action? Happened;

    public static void Watch()
    {
        ReadOnlySpan<PosixSignal> signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        foreach (var signal in signals)
            Registrations.Add(PosixSignalRegistration.Create(signal, _ => Handle()));
    }

    public static void Handle()
    {
        try
        {
            Happening?.Invoke();
            Happened?.Invoke();
        }
        catch (InputException error)
        {
            Messages.Say(error.Message);
        }
        Reaper.Close();
    }
}
