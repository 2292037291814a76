namespace SimOracle.Reference.Composite;

/// <summary>Several outputs, each with its own truth. Their covariances are known only if they are
/// independent.</summary>
internal sealed record SeveralOutputs(IReadOnlyList<Truth> Each, bool AreIndependent) : SameRun(Each[0])
{
    public override IReadOnlyList<Truth> Outputs => Each;

    public override double? LongRunCovariance(int i, int j) => i == j ? Each[i].Tavc : AreIndependent ? 0 : null;
}
