namespace SimOracle.Harness.Candidates;

/// <summary>How an <c>exec:</c> program is given its data.</summary>
public enum Protocol
{
    /// <summary>It is started for each call, reads numbers from standard input and prints its answer.</summary>
    Plain,

    /// <summary>It is started once, and answers one request after another.</summary>
    Lines,
}

/// <summary>How to call a candidate that is not built in, and how to read its answer.</summary>
public sealed record CandidateOptions
{
    /// <summary>What its answer means.</summary>
    public Returns? Returns { get; init; }

    /// <summary>The probability whose quantile a <see cref="Candidates.Returns.QuantileInterval"/> is for.</summary>
    public double? Quantile { get; init; }

    /// <summary>R or Python code that runs once, before the first call.</summary>
    public string? Setup { get; init; }

    /// <summary>
    /// The Python interpreter. By default, the first on the path that has NumPy and the modules named.
    /// </summary>
    public string? Python { get; init; }

    /// <summary>The Rscript program. By default, the first on the path.</summary>
    public string? Rscript { get; init; }

    /// <summary>How an <c>exec:</c> program is given its data.</summary>
    public Protocol Protocol { get; init; }

    /// <summary>How long one call to another process may take; by default a minute.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>A command that serves a <c>dotnet:</c> method from a process of its own, given the method as a last
    /// argument. Without one the method is loaded into this process, where it cannot be stopped.</summary>
    internal IReadOnlyList<string>? DotnetHost { get; init; }
}
