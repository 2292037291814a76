namespace SimOracle.Harness.Shapes;

/// <summary>A marked run that goes on past its planned length, until the cycle in progress ends.</summary>
internal sealed record RunToEndOfCycle : CyclicShape
{
    public override string Amount => "one run and the rest of its last cycle";
}
