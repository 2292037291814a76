namespace SimOracle.Harness.Targets;

/// <summary>What an error bar, an effective size or an autocorrelation time is about.</summary>
public enum About
{
    /// <summary>The mean.</summary>
    Mean,

    /// <summary>The standard deviation. Its effective size is that of the squared deviations.</summary>
    Sd,

    /// <summary>A quantile. Its effective size is that of the indicators of being at most it.</summary>
    Quantile,

    /// <summary>The bulk. It has only an effective size, that of the normal scores.</summary>
    Bulk,

    /// <summary>The tails. They have only an effective size, the lesser of those at 0.05 and 0.95.</summary>
    Tail,
}
