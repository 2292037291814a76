using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Candidates;

/// <summary>An estimator under test.</summary>
public sealed class Candidate : IDisposable
{
    internal Candidate(string name, Method method) => (Name, Method) = (name, method);

    /// <summary>Its spec, expression or name.</summary>
    public string Name { get; }

    internal string? Label { get; init; }

    internal Method Method { get; }

    internal string Definition => Name;

    /// <summary>A built-in spec.</summary>
    public static Candidate Parse(string spec) => new(spec, EstimatorCatalog.All.Create(spec));

    /// <summary>Ends its processes.</summary>
    public void Dispose()
    {
    }

    internal void Start() => _ = Name;
}
