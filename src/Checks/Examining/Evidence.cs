using SimOracle.Harness.Checks.Results;

namespace SimOracle.Harness.Checks.Examining;

/// <summary>What a check saw, before any excuse or allowance.</summary>
/// <param name="Passed">The words for when every case passes.</param>
/// <param name="Cases">Each input or scenario that was tried.</param>
internal sealed record Evidence(string Passed, IReadOnlyList<CaseOutcome> Cases)
{
    /// <summary>How many of the cases that did not pass get their words. The rest are only named.</summary>
    public int MostWorded { get; init; } = 4;

    /// <summary>The cause of what did not pass, if that has been confirmed.</summary>
    public string? Diagnosis { get; init; }

    public VarianceRange? LongRun { get; init; }

    /// <summary>Figures by which two sound versions can be compared. Less is better.</summary>
    public IReadOnlyList<(string Name, Measure Measure)> Grades { get; init; } = [];

    /// <summary>Whether it was skipped because it could show nothing more, and not for want of evidence.</summary>
    public bool IsNeedless { get; private init; }

    /// <summary>The worst of the cases. A pass needs evidence from most of them.</summary>
    public Status Status => Cases.Max(one => one.Status) switch
    {
        Status.Pass when 2 * Cases.Count(one => one.Status == Status.Skip) > Cases.Count => Status.Skip,
        var worst => worst,
    };

    /// <summary>The evidence of a check that is not made of cases.</summary>
    public static Evidence Whole(Status status, string text, Limit? limit = null) =>
        new(text, [new("", status, text) { Limit = limit }]);

    public static Evidence Needless(string reason) => Whole(Status.Skip, reason) with { IsNeedless = true };
}

/// <summary>The outcome of one input or scenario of a check. It has no name if it stands for the whole check.</summary>
internal sealed record CaseOutcome(string Name, Status Status, string Text = "")
{
    /// <summary>An input that shows it.</summary>
    public IReadOnlyList<double> Input { get; init; } = [];

    public Limit? Limit { get; init; }

    /// <summary>What it means, where that is not what the check's own headline says.</summary>
    public string? Headline { get; init; }

    /// <summary>Among cases of one status, the greatest is shown first.</summary>
    public double Severity { get; init; }
}

/// <summary>A finding that is no fault in code whose method is known to have this weakness.</summary>
/// <param name="Weakness">Its kind, as the catalog lists it.</param>
/// <param name="Words">The note that the finding then becomes.</param>
internal sealed record Limit(Weakness Weakness, string Words)
{
    /// <summary>A further test of the method's spec, where it has the weakness only on some data.</summary>
    public Func<string, bool> IsSharedBy { get; init; } = _ => true;
}
