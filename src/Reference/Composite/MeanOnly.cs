namespace SimOracle.Reference.Composite;

/// <summary>A process of which only the steady-state mean is known.</summary>
internal sealed record MeanOnly(double Value, bool StartsSteady) : Truth
{
    public override double? Mean => Value;

    public override bool IsStationary => StartsSteady;
}
