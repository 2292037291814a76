namespace SimOracle.Harness.Shapes;

/// <summary>For four systems to choose among. The processes follow from what the procedure promises.</summary>
internal sealed record SelectionChecking : ShapeChecking
{
    public override int Columns => 4;
}
