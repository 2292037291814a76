namespace SimOracle.Harness.Samples;

/// <summary>A named series of finite numbers.</summary>
internal sealed record DataColumn(string Name, double[] Values)
{
    /// <summary>For a column of text, the distinct labels, which <see cref="Values"/> index.</summary>
    public IReadOnlyList<string>? Labels { get; init; }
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

    /// <summary>The marker of regeneration cycles.</summary>
    public DataColumn? Cycle { get; init; }

    /// <summary>Whatever the reader left out or had to decide.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
