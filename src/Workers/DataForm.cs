namespace SimOracle.Workers;

/// <summary>What a candidate's first argument is.</summary>
internal enum DataForm
{
    Vector,
    Matrix,
    Source,
}
