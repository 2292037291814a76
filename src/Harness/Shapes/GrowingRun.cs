namespace SimOracle.Harness.Shapes;

/// <summary>A run that the estimator lengthens as it sees fit.</summary>
internal sealed record GrowingRun : Shape;
