namespace SimOracle.Harness;

/// <summary>The checks, in the order in which they are made: the quick, deterministic ones first. docs/check.md says
/// what each is for.</summary>
internal enum CheckName
{
    Answers,
    Repeatable,
    Shift,
    Scale,
    Sign,
    Level,
    ConstantTail,
    Constant,
    Missing,
    Alternating,
    Tiny,
    EveryPart,
    Wrap,
    Like,
    Identity,
    Lengths,
    Size,
    Power,
    Outlier,
    Mse,
    Bias,
    Coverage,
    Width,
    Consistency,
    Failures,
    Conduct,
}
