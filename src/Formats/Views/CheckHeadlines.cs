namespace SimOracle.Formats.Views;

/// <summary>What it means, in plain words, that a check did not pass.</summary>
internal static class CheckHeadlines
{
    private static readonly Dictionary<string, string> Words = new Dictionary<CheckName, string>
    {
        [CheckName.Answers] = "it gives no usable answer on ordinary data",
        [CheckName.Repeatable] = "the same data does not always give the same answer",
        [CheckName.Shift] = "the answer depends on the data's origin",
        [CheckName.Scale] = "the answer depends on the data's units",
        [CheckName.Sign] = "the answer depends on the data's sign",
        [CheckName.Level] = "the interval does not follow the confidence level",
        [CheckName.ConstantTail] = "equal values at the end upset it",
        [CheckName.Constant] = "it is confident about a constant series",
        [CheckName.Missing] = "a missing value gives a wrong answer",
        [CheckName.Alternating] = "negative correlation upsets it",
        [CheckName.Tiny] = "a very short series gives a wrong answer",
        [CheckName.Stuck] = "a stretch of equal values upsets it",
        [CheckName.Ties] = "tied values upset it",
        [CheckName.Integers] = "an array of integers upsets it",
        [CheckName.Ranks] = "the answer should depend only on the ranks, and does not",
        [CheckName.EveryPart] = "it ignores part of the series",
        [CheckName.EveryColumn] = "it ignores a column",
        [CheckName.Centre] = "the interval lies about the wrong estimate",
        [CheckName.Order] = "the answer depends on an order that means nothing",
        [CheckName.MoreChains] = "the effective size does not grow with the number of chains",
        [CheckName.Disagreement] = "the effective size stays high when the chains disagree",
        [CheckName.OddChain] = "it misses a chain that is apart from the others",
        [CheckName.BlindSpots] = "it misses some ways of not mixing",
        [CheckName.Labels] = "the answer does not follow the numbering of the systems",
        [CheckName.TimeUnit] = "the answer depends on the unit of time",
        [CheckName.Wrap] = "its lags wrap round from the end to the start",
        [CheckName.Like] = "it is not the method that it claims to be",
        [CheckName.Identity] = "it departs from the method that it otherwise is",
        [CheckName.Lengths] = "some lengths upset it",
        [CheckName.Mixed] = "it is not near 1 on chains that have mixed",
        [CheckName.Size] = "it is not reliably quiet on stationary data",
        [CheckName.Power] = "it misses a plain transient",
        [CheckName.Outlier] = "one wild value hides a transient from it",
        [CheckName.Mse] = "what it keeps gives a poor estimate",
        [CheckName.Bias] = "its error bars are the wrong size",
        [CheckName.Coverage] = "its intervals do not cover as they claim",
        [CheckName.Width] = "its intervals are needlessly wide",
        [CheckName.Precision] = "it stops before it has the precision wanted",
        [CheckName.Selection] = "it finds the best less often than it promises",
        [CheckName.Consistency] = "a longer run does little to bring it right",
        [CheckName.RunLength] = "it needs far longer runs than the standard methods",
        [CheckName.Failures] = "some runs get no answer",
        [CheckName.Conduct] = "it prints, or changes its input",
    }.ToDictionary(pair => Names.Of(pair.Key), pair => pair.Value);

    /// <summary>The name may be that of a check of a later release.</summary>
    public static string Of(string check) => Words.GetValueOrDefault(check, "a check does not pass");
}
