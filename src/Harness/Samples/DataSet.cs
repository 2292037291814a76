namespace SimOracle.Harness.Samples;

/// <summary>A named series of finite numbers.</summary>
internal sealed record DataColumn(string Name, double[] Values)
{
    /// <summary>For a column of text, the distinct labels, which <see cref="Values"/> index.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>Whether its format says that it is a clock or a counter, and no result.</summary>
    public bool IsCounter { get; init; }
}

/// <summary>What was read from a user's file: the columns to analyse, and those that give them structure.</summary>
internal sealed record DataSet(string Source, IReadOnlyList<DataColumn> Columns)
{
    /// <summary>Whether the user chose the columns one by one.</summary>
    public bool ColumnsWereNamed { get; init; }

    /// <summary>The time at which each value begins to hold.</summary>
    public DataColumn? Time { get; init; }

    /// <summary>The run that each row belongs to.</summary>
    public DataColumn? Run { get; init; }

    /// <summary>Whether those runs are the chains of one sampler, to be judged together.</summary>
    public bool AreChains { get; init; }

    /// <summary>Reasons to think that the file was not read as its writer meant.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>The marker of regeneration cycles.</summary>
    public DataColumn? Cycle { get; init; }

    /// <summary>Whatever the reader left out or had to decide.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
