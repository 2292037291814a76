using System.Collections.Concurrent;

namespace SimOracle.Harness.Calls;

/// <summary>Someone else's code, seen as numbers in and numbers out. Many threads may call it at once.</summary>
internal abstract class Function : IDisposable
{
    private readonly ConcurrentDictionary<string, string> habits = new();

    /// <summary>Harmless but notable things that it has done, such as printing; the first of each kind.</summary>
    public IEnumerable<string> Habits =>
        habits.OrderBy(habit => habit.Key, StringComparer.Ordinal).Select(habit => habit.Value);

    /// <summary>Finds out, before any trial, whether it can be called at all.</summary>
    /// <exception cref="InputException">It would not start.</exception>
    public virtual void Start()
    {
    }

    /// <exception cref="CandidateException">This call gave no numbers.</exception>
    public abstract double[] Call(Request request);

    public virtual void Dispose()
    {
    }

    protected void Printed(string line) =>
        habits.TryAdd("print", $"it prints more than its answer: \"{WireProtocol.Excerpt(line)}\"");

    protected void ChangedInput() => habits.TryAdd("change", "it changes its input (each call here gets its own copy)");
}
