using SimOracle.Harness.Candidates;

namespace SimOracle.Cli;

/// <summary>What goes to standard error.</summary>
internal static class Messages
{
    public static bool NoColour => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        || Environment.GetEnvironmentVariable("TERM") == "dumb";

    public static void Say(string message) => Say("@say", message);

    public static void SayWhyNotDone(string message) => Say("@failed", message);

    public static void SayHabits(IEnumerable<Candidate> candidates)
    {
        foreach (var candidate in candidates)
        {
            foreach (var habit in candidate.Function?.Habits ?? [])
                Say($"{candidate.Name}: {habit}.");
            foreach (var warning in candidate.Function?.Warnings ?? [])
                Say($"{candidate.Name} raised the warning: {warning}");
        }
    }

    /// <summary>A host shows a message in its own way, and raises an error for a failure.</summary>
    private static void Say(string keyword, string message)
    {
        if (Hosting.Host is { } host)
            host.Say($"{keyword} {Printable.Line(message)}");
        else
            Console.Error.WriteLine($"simoracle: {Printable.Line(message)}");
    }
}
