namespace SimOracle.Estimators;

/// <summary>A run cut at its regeneration points.</summary>
/// <remarks>Values before the first point, and from the last point on, belong to no complete cycle.</remarks>
/// <param name="values">The whole run.</param>
/// <param name="starts">The increasing indices at which a cycle starts.</param>
/// <param name="durations">How long each value lasts, for time-weighted output; empty if each counts once.</param>
public readonly ref struct Cycles(
    ReadOnlySpan<double> values, ReadOnlySpan<int> starts, ReadOnlySpan<double> durations = default)
{
    /// <summary>The whole run.</summary>
    public ReadOnlySpan<double> Values { get; } = values;

    /// <summary>The indices at which a cycle starts.</summary>
    public ReadOnlySpan<int> Starts { get; } = starts;

    /// <summary>How long each value lasts; empty if each counts once.</summary>
    public ReadOnlySpan<double> Durations { get; } = durations;

    /// <summary>The number of complete cycles.</summary>
    public int Count => Math.Max(0, Starts.Length - 1);

    /// <summary>The values of one complete cycle.</summary>
    public ReadOnlySpan<double> this[int cycle] => Values[Starts[cycle]..Starts[cycle + 1]];
}
