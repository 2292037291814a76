namespace SimOracle.Harness.Answers;

/// <summary>Ties a member of the public list of kinds to the internal type that holds its facts.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal abstract class KindAttribute : Attribute
{
    public abstract AnswerKind Create();
}

/// <inheritdoc/>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class KindAttribute<T> : KindAttribute
    where T : AnswerKind, new()
{
    public override AnswerKind Create() => new T();
}
