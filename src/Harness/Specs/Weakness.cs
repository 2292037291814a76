namespace SimOracle.Harness.Specs;

/// <summary>Shortcomings that a published method may have by design, so that they are no fault in its code.</summary>
[Flags]
internal enum Weakness
{
    None = 0,
    WideUnderNegativeCorrelation = 1,
    BlindToPoorMixing = 2,
    SlowToImprove = 4,
    RefusesHardData = 8,
    WideByDesign = 16,
    MisledByOutlier = 32,

    /// <summary>Those that follow from a method's definition wherever they are seen.</summary>
    Usual = WideUnderNegativeCorrelation | BlindToPoorMixing | SlowToImprove | RefusesHardData,
}
