namespace SimOracle.Harness.Checks.Inputs;

/// <summary>For four systems to choose among. The processes follow from what the procedure promises.</summary>
internal sealed record SelectionInputs : ShapeInputs
{
    public override int Columns => 4;
}
