namespace SimOracle.Estimators.Batched;

/// <summary>What becomes of the n − bm values that fill no batch.</summary>
public enum Leftover
{
    /// <summary>They are the last values, and count in the mean but not in the variance.</summary>
    End,

    /// <summary>They are the first values, and count in the mean but not in the variance.</summary>
    Start,

    /// <summary>They are the last values, and count in neither.</summary>
    Drop,
}

/// <summary>What the spread of batch means is measured about.</summary>
public enum Centre
{
    /// <summary>The mean of the batch means.</summary>
    Batches,

    /// <summary>The mean that is reported, leftover values included.</summary>
    All,
}

/// <summary>What multiplies the sum of squares of k overlapping batch means.</summary>
public enum OverlapFactor
{
    /// <summary>nm/(k(n−m)), which is unbiased for independent values.</summary>
    Unbiased,

    /// <summary>m/k, as in R's mcmc::olbm.</summary>
    Windows,

    /// <summary>m/n for full overlap, as in R's mcmcse.</summary>
    Length,
}
