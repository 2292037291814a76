using SimOracle.Formats.Documents;
using SimOracle.Harness.Candidates;

namespace SimOracle.Cli;

/// <summary>What goes to standard error.</summary>
internal static class Messages
{
    public static bool NoColour => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        || Environment.GetEnvironmentVariable("TERM") == "dumb";

    public static void Say(string message) => Console.Error.WriteLine($"simoracle: {Printable.Line(message)}");

    public static void SayHabits(IEnumerable<Candidate> candidates)
    {
        foreach (var candidate in candidates)
        {
            foreach (var habit in candidate.Function?.Habits ?? [])
                Say($"{candidate.Name}: {habit}.");
        }
    }
}
