namespace SimOracle.Harness.Shapes;

/// <summary>A marked run that the estimator lengthens as it sees fit.</summary>
internal sealed record GrowingCycles : CyclicShape;
